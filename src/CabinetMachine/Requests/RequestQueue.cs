using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Logging;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Requests;

/// <summary>Runs requests one at a time, in the order in which they came. Each that is let in gets exactly one answer.</summary>
internal sealed class RequestQueue(IEnumerable<Command> commands, Responder responder, OutputBuilder output, ILogger logger)
{
    private const int MaxAwaitingRecheck = 16;
    private const string CannotJudgeExpiry =
        "the request has 'expires', which cannot be judged while this cabinet's clock is not trusted";

    private readonly Dictionary<string, Command> _commands = commands.ToDictionary(command => command.Name);
    private readonly Queue<Request> _queued = new();
    private readonly List<Paused<Moment>> _awaitingRecheck = [];
    private Paused<CallResult>? _awaitingCall;

    public bool HasNext => _queued.Count > 0 && !AwaitsCall;

    public bool AwaitsCall => _awaitingCall is not null;

    public bool AwaitsRecheck => _awaitingRecheck.Count > 0;

    public void Add(Request request) => _queued.Enqueue(request);

    public void RunNext(Moment now)
    {
        Request request = _queued.Dequeue();
        Attempt(request, () => Begin(request, now));
    }

    public void GoOnWith(CallResult result, Moment now)
    {
        Paused<CallResult> paused = _awaitingCall!;
        _awaitingCall = null;
        Attempt(paused.Request, () => Follow(paused.Request, paused.GoOn(result), now));
    }

    public void GoOnAfterRecheck(Moment now)
    {
        Paused<Moment>[] ready = [.. _awaitingRecheck];
        _awaitingRecheck.Clear();
        foreach (Paused<Moment> paused in ready)
            Attempt(paused.Request, () => Follow(paused.Request, paused.GoOn(now), now));
    }

    private static void ThrowIfExpired(Request request, Moment now)
    {
        DateTimeOffset? expires = request.Arguments<CommonArguments>().Expires;
        if (expires is null)
            return;
        if (!now.IsTrusted)
            throw new InputException(CannotJudgeExpiry);
        if (expires <= now.Wall)
            throw new InputException($"the request expired at {expires:u}");
    }

    private void Attempt(Request request, Action step)
    {
        try
        {
            step();
        }
        catch (InputException error)
        {
            responder.Refuse(request, error.Message);
        }
    }

    private void Begin(Request request, Moment now)
    {
        if (request.Flaw is not null)
            throw new InputException(request.Flaw);
        ThrowIfExpired(request, now);
        if (!_commands.TryGetValue(request.Command, out Command? command))
        {
            string known = string.Join(", ", _commands.Keys.Order());
            throw new InputException($"unknown command '{request.Command}'; choose from {known}");
        }

        string id = request.Id!.Value.GetRawText();
        logger.RequestBegan(command.Name, id);
        if (!responder.AnswerRepeat(request, command.Effect, now))
            Follow(request, command.Run(request, now), now);
    }

    private void Follow(Request request, Outcome outcome, Moment now)
    {
        switch (outcome)
        {
            case Outcome.Done done:
                responder.AnswerDone(request, _commands[request.Command].Effect, done.Data, now);
                break;
            case Outcome.AwaitsCall awaits:
                _awaitingCall = new Paused<CallResult>(request, awaits.GoOn);
                output.Call(awaits.Call);
                break;
            case Outcome.AwaitsRecheck awaits:
                if (_awaitingRecheck.Count >= MaxAwaitingRecheck)
                    throw new InputException($"too many {request.Command} requests are under way");
                _awaitingRecheck.Add(new Paused<Moment>(request, awaits.GoOn));
                awaits.Begin();
                break;
        }
    }

    private sealed record Paused<TAwaited>(Request Request, Func<TAwaited, Outcome> GoOn);
}
