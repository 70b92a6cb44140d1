using Kerbside.Domain.Bays;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;

namespace Kerbside.Tests.Cabinets.Simulation;

/// <summary>Holds a cabinet to its answers: a bay is as the last <c>close</c> or <c>open</c> said, after a restart too if it was saved.</summary>
internal sealed class ClosureChecks
{
    private readonly Dictionary<string, Promise> _promises = [];
    private readonly Dictionary<long, int> _runOfRequest = [];
    private int _run;

    public void NoteStart() => _run++;

    public void NoteDiskReplaced() => _promises.Clear();

    public void NotePublished(Message message)
    {
        if (!message.Topic.Contains(Topics.Response))
            return;

        ResponsePayload answer = Payload.Json.Read<ResponsePayload>(message.Payload)!;
        Assert.True(answer.Ok, $"a sound request is carried out: {answer.Error}");
        string command = message.Topic.Split('/')[^1];
        if (command is CommandNames.Close or CommandNames.Open)
            NoteAnswer(answer, isClosed: command == CommandNames.Close);
    }

    public void Check(PostedBay bay, bool isDiskLoaded)
    {
        if (!_promises.TryGetValue(bay.Id, out Promise? promise))
            return;

        bool isKept = (bay.State == BayState.Closed) == promise.IsClosed;
        if (promise.Run == _run)
            Assert.True(isKept, "a command acts, and acts once");
        else if (promise.IsSaved && isDiskLoaded)
            Assert.True(isKept, "a change that was confirmed as saved outlives a restart");
    }

    private void NoteAnswer(ResponsePayload answer, bool isClosed)
    {
        long id = answer.Id!.Value.GetInt64();
        string bay = Payload.Json.Read<BaysResult>(answer.Data!.Value)!.Bays.Single();
        if (_runOfRequest.TryAdd(id, _run))
        {
            _promises[bay] = new Promise(isClosed, IsSaved: answer.Saved != false, _run);
        }
        else if (_runOfRequest[id] != _run)
        {
            // An earlier run may not have been able to store that it had carried this out.
            _promises.Remove(bay);
        }
    }

    private sealed record Promise(bool IsClosed, bool IsSaved, int Run);
}
