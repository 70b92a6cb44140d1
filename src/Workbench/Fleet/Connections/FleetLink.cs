using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>A tool's connection to a broker. The first attempt must succeed; after that it reconnects by itself.</summary>
internal sealed class FleetLink : ILinkListener, IAsyncDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(150);

    private readonly TaskCompletionSource _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly BrokerLink _link;
    private readonly Action<Message> _received;
    private readonly Action<string?> _changed;
    private volatile TaskCompletionSource? _publishing;
    private volatile string? _trouble;
    private int _attemptsLeft;
    private long _retained;

    private FleetLink(BrokerSettings broker, LinkPlan plan, Action<Message> received, Action<string?> changed)
    {
        (_received, _changed, _attemptsLeft) = (received, changed, broker.Addresses.Count);
        _link = new BrokerLink(broker, plan, this, Guid.NewGuid().GetHashCode());
    }

    /// <summary>Why the broker is out of reach, while it is.</summary>
    public string? Trouble => _trouble;

    /// <summary>A client with a name of its own, which leaves nothing behind.</summary>
    public static LinkPlan Listening(params IEnumerable<string> filters)
    {
        string id = $"kerbside-{Guid.NewGuid():N}";
        return new LinkPlan(() => id, Will: null, [.. filters.Select(filter => new Subscription(filter))]);
    }

    /// <summary>Returns once the retained messages have come.</summary>
    /// <param name="broker">Where, and as whom.</param>
    /// <param name="plan">What to listen to.</param>
    /// <param name="received">Called one message at a time, before the message is acknowledged.</param>
    /// <param name="changed">Told null at each connection, and the cause at each loss.</param>
    public static async Task<FleetLink> OpenAsync(
        BrokerSettings broker,
        LinkPlan plan,
        Action<Message> received,
        Action<string?>? changed = null
    )
    {
        var link = new FleetLink(broker, plan, received, changed ?? (_ => { }));
        link._link.Start();
        try
        {
            await link._opened.Task;

            // MQTT does not mark the end of the retained messages.
            for (long before = -1; Interlocked.Read(ref link._retained) is var count && count != before; before = count)
                await Task.Delay(Quiet);
            return link;
        }
        catch
        {
            await link.DisposeAsync();
            throw;
        }
    }

    /// <summary>Returns once the broker has the message. Send one at a time.</summary>
    public Task PublishAsync(Message message)
    {
        TaskCompletionSource done = _publishing = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        if (_trouble is { } cause)
            Refused(cause);
        _link.Publish(message with { AtLeastOnce = true, Receipt = 1 });
        return done.Task;
    }

    public ValueTask DisposeAsync() => _link.DisposeAsync();

    public void Connected(string broker)
    {
        _changed(_trouble = null);
        _link.Ping(() => _opened.TrySetResult());
    }

    public void Disconnected(string cause)
    {
        if (!_opened.Task.IsCompleted && --_attemptsLeft == 0)
            _opened.TrySetException(new InputException($"cannot use the broker: {cause}"));
        else if (_opened.Task.IsCompletedSuccessfully && _trouble is null)
            _changed(cause);
        Refused(_trouble = cause);
    }

    public bool Received(Message message)
    {
        Interlocked.Add(ref _retained, message.Retained ? 1 : 0);
        _received(message);
        return true;
    }

    public void Delivered(long receipt) => _publishing?.TrySetResult();

    public void Refused(string cause) =>
        _publishing?.TrySetException(
            new InputException(
                cause.EndsWith("NotAuthorized", StringComparison.Ordinal)
                    ? $"{cause}. Requests need a technician's credential, and district files an operator's"
                    : cause
            )
        );
}
