using System.Collections.Concurrent;
using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>
/// A connection on which some cabinets are sent one command, as often as need be and several at once. Only the answer that
/// repeats a request's id counts, since others may be asking too.
/// </summary>
internal sealed class RequestLine : IAsyncDisposable
{
    private static readonly TimeSpan TimeoutWhenAway = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan WaitForNamedRequest = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan WaitToReconnect = TimeSpan.FromSeconds(5);

    private readonly FleetAccess _access;
    private readonly Topics _topics;
    private readonly string _command;
    private readonly ConcurrentDictionary<string, string> _statuses = new();
    private readonly ConcurrentDictionary<Question, TaskCompletionSource<Received<ResponseExcerpt>>> _awaited = new();
    private readonly SemaphoreSlim _publishing = new(initialCount: 1);
    private FleetLink _link = null!;
    private string? _login;

    private RequestLine(FleetAccess access, Topics topics, string command)
    {
        _access = access;
        _topics = topics;
        _command = Topics.Escape(command);
    }

    /// <param name="access">The district, and its broker.</param>
    /// <param name="command">What is asked.</param>
    /// <param name="onlyCabinet">Null to ask any of them.</param>
    public static async Task<RequestLine> OpenAsync(FleetAccess access, string command, string? onlyCabinet)
    {
        Topics topics = await access.FindTopicsAsync();
        var line = new RequestLine(access, topics, command);
        string[] leaves = [Topics.Status, Topics.Response + line._command];
        LinkPlan plan = FleetLink.Listening(leaves.Select(FilterOf)) with { NeedsRetainedMessages = false };
        line._link = await FleetLink.OpenAsync(access.Broker, plan, line.Hear);
        line._login = CommandNames.Audited.Contains(command) ? access.ReadLogin() : null;
        return line;

        string FilterOf(string leaf) => onlyCabinet is null ? topics.OfAll(leaf) : topics.Of(onlyCabinet, leaf);
    }

    /// <summary>How the complaint begins when a cabinet is silent.</summary>
    public static string NoAnswerFrom(string cabinet) => $"no answer from cabinet '{cabinet}': ";

    /// <summary>Gives the whole response, whether or not it is <c>ok</c>.</summary>
    /// <exception cref="InputException">None came. The message says why.</exception>
    public async Task<Received<ResponseExcerpt>> AskAsync(
        string cabinet,
        Dictionary<string, JsonElement> arguments,
        TimeSpan timeout,
        CancellationToken cancel = default
    )
    {
        string id = $"{Guid.NewGuid():N}";
        var answer = new TaskCompletionSource<Received<ResponseExcerpt>>(TaskCreationOptions.RunContinuationsAsynchronously);
        _awaited[new Question(cabinet, id)] = answer;
        string request = Payload.Json.Write(new RequestPayload { Id = Payload.Json.ToElement(id), Arguments = arguments });
        try
        {
            if (_login is not null && await TryToSendNamedAsync(cabinet, request, _login))
                await Task.WhenAny(answer.Task, Task.Delay(WaitForNamedRequest, cancel));

            // An earlier release's cabinet or access list drops a named request. The same id is never carried out twice.
            if (!answer.Task.IsCompleted)
                await PublishAsync(_topics.Of(cabinet, Topics.Request + _command), request);

            TimeSpan patience = IsOnline(cabinet) || timeout < TimeoutWhenAway ? timeout : TimeoutWhenAway;
            return await answer.Task.WaitAsync(patience, cancel);
        }
        catch (TimeoutException)
        {
            throw new InputException(NoAnswerFrom(cabinet) + (_link.Trouble ?? ExplainSilence(cabinet, timeout)));
        }
        finally
        {
            _awaited.TryRemove(new Question(cabinet, id), out _);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _link.DisposeAsync();
        _publishing.Dispose();
    }

    private bool IsOnline(string cabinet) => _statuses.GetValueOrDefault(cabinet) == Topics.Online;

    private async Task<bool> TryToSendNamedAsync(string cabinet, string request, string login)
    {
        try
        {
            await PublishAsync(_topics.Of(cabinet, Topics.RequestFrom(login, _command)), request);
            return true;
        }
        catch (InputException)
        {
            // Some brokers hang up on a message that they refuse.
            _login = null;
            await Polling.UntilAsync(() => _link.Trouble is null, WaitToReconnect);
            return false;
        }
    }

    private async Task PublishAsync(string topic, string request)
    {
        await _publishing.WaitAsync();
        try
        {
            await _link.PublishAsync(new Message(topic, request));
        }
        finally
        {
            _publishing.Release();
        }
    }

    private void Hear(Message message)
    {
        if (_topics.Split(message.Topic) is not (string cabinet, string leaf))
            return;

        if (leaf == Topics.Status)
            _statuses[cabinet] = message.Text;
        else if (Payload.Receive<ResponseExcerpt>(message.Payload) is { } response)
            _awaited.GetValueOrDefault(new Question(cabinet, response.Excerpt.Id))?.TrySetResult(response);
    }

    private string ExplainSilence(string cabinet, TimeSpan timeout)
    {
        if (IsOnline(cabinet))
        {
            return $"it seems online, but said nothing in {timeout.TotalSeconds} s. Its link may just have died, "
                + "or this credential may not send requests";
        }

        if (_access.File?.Cabinets.Contains(cabinet) == false)
            return "the district file has no such cabinet";

        return CabinetView.WhyAway(_statuses.GetValueOrDefault(cabinet));
    }

    private sealed record Question(string Cabinet, string? Id);
}
