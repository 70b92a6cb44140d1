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
    private static readonly TimeSpan CertificateWarning = TimeSpan.FromDays(90);
    private static readonly TimeSpan LossWarning = TimeSpan.FromDays(1);
    private static readonly TimeSpan InspectEvery = TimeSpan.FromHours(1);

    private readonly string _folder = setup.Config.State ?? "memory";
    private readonly List<Fault> _fileFaults = [];
    private TimeSpan _inspectAt;
    private long _knownLosses = writes.EventsLost;
    private TimeSpan _warnOfLossUntil;

    public void InspectFilesIfDue(TimeSpan now)
    {
        if (now >= _inspectAt)
            InspectFiles(now);
    }

    public void InspectFiles(TimeSpan now)
    {
        _inspectAt = now + InspectEvery;
        output.Call(new HostCall.InspectFiles());
    }

    public void NoteFiles(FileInspection files, Moment now)
    {
        _fileFaults.Clear();
        if (files.DiskFreeBytes < LowDiskBytes)
            _fileFaults.Add(new Fault("disk", _folder, "it is nearly full", "free some space"));

        foreach (CertificateReading certificate in files.Certificates)
        {
            string? problem = ProblemOf(certificate, now);
            if (problem is not null)
                _fileFaults.Add(new Fault("certificate", certificate.Path, problem, "renew it with kerbside provision --renew"));
        }
    }

    /// <summary>An event that is lost is a fault for a day.</summary>
    public void NoteLosses(TimeSpan now)
    {
        if (writes.EventsLost != _knownLosses)
            _warnOfLossUntil = now + LossWarning;
        _knownLosses = writes.EventsLost;
    }

    public IEnumerable<Fault> Faults(TimeSpan now)
    {
        if (writes.Disk.Trouble is not null)
        {
            string problem = $"records are kept only in memory: {writes.Disk.Trouble}";
            yield return new Fault("disk", _folder, problem, "free some space, fix the folder's owner, or replace the card");
        }

        if (writes.Disk.Figures.DamagedCopy is not null)
        {
            string problem = $"the state was damaged, and is kept as {writes.Disk.Figures.DamagedCopy}";
            yield return new Fault("disk", _folder, problem, "replace the card if it recurs; a restart clears this");
        }

        if (now < _warnOfLossUntil)
        {
            const string Problem = "events were lost from it within the last day";
            yield return new Fault("outbox", _folder, Problem, "see eventsLost; mend the link or the disk sooner");
        }

        foreach (Fault fault in _fileFaults)
            yield return fault;
    }

    private static string? ProblemOf(CertificateReading certificate, Moment now)
    {
        if (certificate.Expires - now.Wall <= CertificateWarning)
            return $"it expires on {certificate.Expires?.UtcDateTime:yyyy-MM-dd}";
        return certificate.Error;
    }
}
