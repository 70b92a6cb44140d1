using System.Text.Json;
using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Storage;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;

namespace Kerbside.CabinetMachine.Requests;

/// <summary>Remembers the latest changes by command and id, across a restart too, so that none is carried out twice.</summary>
internal sealed class RequestMemory
{
    private const int MaxRemembered = 1000;

    // Long enough for any resend. After it, a technician who always types id "1" is heard again.
    private static readonly TimeSpan RememberFor = TimeSpan.FromHours(1);

    private readonly List<DoneRequest> _done = [];

    /// <summary>Takes the changes of earlier runs.</summary>
    public void Recall(IReadOnlyList<AuditEntry> audit, Moment now)
    {
        if (audit.Count == 0)
            return;

        long latest = now.IsTrusted ? now.Milliseconds : audit[^1].Time;
        foreach (AuditEntry entry in audit.Where(entry => latest - entry.Time < RememberFor.TotalMilliseconds))
        {
            JsonElement? id = Request.IdOf(entry.Request);
            if (id is not null)
                _done.Add(new DoneRequest(entry, Payload.Json.Write(id.Value), now.Monotonic, SavedByWrite: 0));
        }
    }

    public DoneRequest? Find(string command, string id, TimeSpan now) =>
        _done.Find(done => done.Id == id && done.Entry.Command == command && now - done.At < RememberFor);

    public void Add(DoneRequest request)
    {
        _done.RemoveAll(done => request.At - done.At >= RememberFor);
        _done.Add(request);
        _done.KeepNewest(MaxRemembered);
    }
}
