using System.Text.Json.Nodes;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;

namespace Kerbside.Controller.Commands;

/// <summary>Answers every request, carries out each change once, and keeps the audit trail.</summary>
internal sealed class CommandDesk
{
    private const int MaxWaiting = 16;
    private const int MaxIdLength = 200;
    private const int RememberedIds = 1000;

    // Long enough for any resend. After it, a technician who always types id "1" is heard again.
    private static readonly TimeSpan IdMemory = TimeSpan.FromHours(1);

    private readonly Dictionary<string, Command> _commands;
    private readonly string _responsePrefix;
    private readonly Journal _journal;
    private readonly List<JsonObject> _audit;
    private readonly List<(JsonObject Entry, TimeSpan At)> _done;
    private readonly List<(Func<bool> IsReady, Func<Moment, Message> Answer)> _waiting = [];

    public CommandDesk(
        IEnumerable<Command> commands,
        string responsePrefix,
        IEnumerable<JsonObject> audit,
        Journal journal,
        Moment now
    )
    {
        (_responsePrefix, _journal, _audit) = (responsePrefix, journal, [.. audit]);
        _commands = commands.Append(new Command("audit", ReadAudit)).ToDictionary(command => command.Name);
        long? latest = now.IsTrusted ? now.Milliseconds : _audit.LastOrDefault().Field("time").Whole();
        _done =
        [
            .. _audit
                .Where(entry => latest - entry["time"].Whole() < IdMemory.TotalMilliseconds)
                .Select(entry => (entry, now.Monotonic)),
        ];
    }

    /// <summary>Called for a request that is too large, too deep or not JSON.</summary>
    public Action? Unreadable { get; init; }

    public bool HasWaiting => _waiting.Count > 0;

    /// <summary>The answer, or null if it will come from <see cref="Finished"/>. Store the records before sending it.</summary>
    public Message? Handle(string name, Message message, Moment now, Records records)
    {
        JsonObject? body = message.Payload.Length <= Limits.RequestBytes ? Json.ParseObject(message.Payload) : null;
        if (body is null)
            Unreadable?.Invoke();
        JsonNode? id = body?["id"] is JsonValue value && value.ToJsonString().Length <= MaxIdLength ? value : null;
        return Attempt(() =>
        {
            Command command = Admit(name, message, body, id, now);
            if (command.Prepare is null)
                return Run(command, new Request(body!, now), records);
            if (_waiting.Count >= MaxWaiting)
                throw new InputException($"too many {name} requests are under way");
            _waiting.Add((command.Prepare(), later => Attempt(() => Run(command, new Request(body!, later), records))!));
            return null;
        });

        Message? Attempt(Func<JsonObject?> run)
        {
            try
            {
                return run() is { } answer ? Reply(name, message, answer) : null;
            }
            catch (InputException error)
            {
                _journal.Debug($"refused {name}: {error.Message}");
                return Reply(
                    name,
                    message,
                    new JsonObject
                    {
                        ["id"] = id?.DeepClone(),
                        ["ok"] = false,
                        ["error"] = error.Message,
                    }
                );
            }
        }
    }

    public IEnumerable<Message> Finished(Moment now)
    {
        while (_waiting.Count > 0 && _waiting[0].IsReady())
        {
            yield return _waiting[0].Answer(now);
            _waiting.RemoveAt(0);
        }
    }

    // By their text, because JsonNode.DeepEquals throws on a number with a huge exponent.
    private static bool AreSame(JsonNode? one, JsonNode? other) => one?.ToJsonString() == other?.ToJsonString();

    private static JsonObject Success(JsonNode? id, JsonNode? data) =>
        new()
        {
            ["id"] = id?.DeepClone(),
            ["ok"] = true,
            ["data"] = data?.DeepClone(),
        };

    private Command Admit(string name, Message message, JsonObject? body, JsonNode? id, Moment now)
    {
        string? fault =
            message.Payload.Length > Limits.RequestBytes ? $"the request is larger than {Limits.RequestBytes} bytes"
            : body is null ? $"the request is not a JSON object nested at most {Limits.JsonDepth} deep"
            : id is null ? $"the request needs an 'id' of at most {MaxIdLength} characters"
            : message.Retained ? "a retained request is never carried out; clear it, and send it without the retain flag"
            : new Request(body, now).OptionalTime("expires") is not { } expires ? null
            : !now.IsTrusted ? "the request has 'expires', which cannot be judged while this cabinet's clock is not trusted"
            : expires <= now.Wall ? $"the request expired at {expires:u}"
            : null;
        return fault is not null
            ? throw new InputException(fault)
            : _commands.GetValueOrDefault(name)
                ?? throw new InputException($"unknown command '{name}'; choose from {string.Join(", ", _commands.Keys.Order())}");
    }

    private JsonObject Run(Command command, Request request, Records records)
    {
        _journal.Debug($"request {command.Name} {Json.Write(request.Body["id"]!)}");
        if (command.Effect == Effect.None)
            return Success(request.Body["id"], command.Run(request));

        _done.RemoveAll(done => request.Now.Monotonic - done.At >= IdMemory);
        if (
            _done
                .Find(done =>
                    done.Entry["command"].Text() == command.Name && AreSame(done.Entry["request"].Field("id"), request.Body["id"])
                )
                .Entry is
            { } first
        )
        {
            JsonObject again = Success(request.Body["id"], first["data"]);
            if (!AreSame(first["request"], request.Body))
                again["warning"] = "not carried out: this is the answer to an earlier request with the same id";
            return again;
        }

        JsonNode data = command.Run(request);
        var entry = new JsonObject
        {
            ["time"] = request.Now.Milliseconds,
            ["command"] = command.Name,
            ["request"] = request.Body.DeepClone(),
            ["data"] = data,
        };
        _done.Add((entry, request.Now.Monotonic));
        _done.RemoveRange(0, Math.Max(0, _done.Count - RememberedIds));
        if (command.Effect == Effect.Audited)
            Audit(entry, records);
        return Success(request.Body["id"], data);
    }

    public void Audit(JsonObject entry, Records records)
    {
        _journal.Info($"carried out {entry["command"]}: {Json.Write(entry["data"]!)}");
        records.Audit.Add(entry);
        _audit.Add(entry);
        _audit.RemoveRange(0, Math.Max(0, _audit.Count - new StoreBounds().Audit));
    }

    private JsonObject ReadAudit(Request request) =>
        new()
        {
            ["entries"] = Json.List(_audit.TakeLast(request.OptionalWhole("count", 1, 1000) ?? 50), entry => entry.DeepClone()),
        };

    /// <summary>A response topic is honoured only under this cabinet's own, so no request can aim an answer anywhere else.</summary>
    private Message Reply(string name, Message request, JsonObject answer)
    {
        bool isOwn =
            request.ResponseTopic is { Length: < 1000 } asked
            && asked.StartsWith(_responsePrefix, StringComparison.Ordinal)
            && !asked.Any(c => c is '+' or '#' or >= '\uFDD0' || char.IsControl(c))
            && asked.Count(c => c == '/') < 16;
        return new Message(isOwn ? request.ResponseTopic! : _responsePrefix + name, answer)
        {
            AtLeastOnce = true,
            Correlation = request.Correlation,
        };
    }
}
