using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Storage;
using Kerbside.Domain.Boards;

namespace Kerbside.CabinetMachine.Diagnostics;

/// <summary>Finds what is wrong with the store, the room on its disk, and the certificates.</summary>
internal sealed class DiskDiagnosis(CabinetSetup setup, WriteBuffer writes, OutputBuilder output)
{
    private const long LowDiskBytes = 20 * 1024 * 1024;
    private static readonly TimeSpan LossWarning = TimeSpan.FromDays(1);
    private static readonly TimeSpan InspectEvery = TimeSpan.FromHours(1);
    private static readonly TimeSpan InspectFaultyEvery = TimeSpan.FromSeconds(30);

    private readonly string _folder = setup.Config.State ?? "memory";
    private readonly CertificateDiagnosis _certificates = new(output);
    private readonly DamageWarning _damage = new();
    private bool _isNearlyFull;
    private TimeSpan _inspectAt;
    private long _knownLosses = writes.EventsLost;
    private TimeSpan _warnOfLossUntil;

    /// <summary>A public authority's certificates do not count, since they always have only weeks left.</summary>
    public DateTimeOffset? FirstCertificateExpiry { get; private set; }

    public void InspectFilesIfDue(Moment now)
    {
        _certificates.LookAtBrokerIfDue(now);
        bool isNewlyDamaged = _damage.NoteCopy(writes.Disk.Figures.DamagedCopy, now.Monotonic);
        if (now.Monotonic < _inspectAt && !isNewlyDamaged)
            return;

        _inspectAt = now.Monotonic + InspectEvery;
        output.Call(new HostCall.InspectFiles());
    }

    public void InspectAtOnce(Moment now)
    {
        _inspectAt = now.Monotonic;
        _certificates.Hurry();
        InspectFilesIfDue(now);
    }

    public void NoteFiles(FileInspection files, Moment now)
    {
        _isNearlyFull = files.DiskFreeBytes < LowDiskBytes;
        _certificates.Readings = files.Certificates;
        FirstCertificateExpiry = files.Certificates.Where(reading => !reading.IsPublic).Min(reading => reading.Expires);
        _damage.NoteFiles(files);
        bool awaitsRemedy = _isNearlyFull || _damage.IsRecent(now.Monotonic) || _certificates.Faults(now).Any();
        _inspectAt = now.Monotonic + (awaitsRemedy ? InspectFaultyEvery : InspectEvery);
    }

    /// <summary>An event that is lost is a fault for a day.</summary>
    public void NoteLosses(TimeSpan now)
    {
        if (writes.EventsLost != _knownLosses)
            _warnOfLossUntil = now + LossWarning;
        _knownLosses = writes.EventsLost;
    }

    public IEnumerable<Fault> Faults(Moment now)
    {
        if (writes.Disk.Trouble is not null)
        {
            string problem = $"records are kept only in memory: {writes.Disk.Trouble}";
            yield return new Fault("disk", _folder, problem, "free some space, fix the folder's owner, or replace the card");
        }

        if (_damage.CopyAt(now.Monotonic) is { } copy)
        {
            string problem = $"the state was damaged, and is kept as {copy}";
            yield return new Fault("disk", _folder, problem, "replace the card if it recurs; this clears in a day");
        }

        if (now.Monotonic < _warnOfLossUntil)
        {
            const string Problem = "events were lost from it within the last day";
            yield return new Fault("outbox", _folder, Problem, "see eventsLost; mend the link or the disk sooner");
        }

        if (_isNearlyFull)
            yield return new Fault("disk", _folder, "it is nearly full", "free some space");
        foreach (Fault fault in _certificates.Faults(now))
            yield return fault;
    }
}
