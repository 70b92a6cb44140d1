using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetMachine.Upgrades;

/// <summary>Follows what the computer's installer says of its work, closely while it has any.</summary>
internal sealed class UpgradeWatch(OutputBuilder output)
{
    private const long ToldOfFor = TimeSpan.MillisecondsPerDay;

    private static readonly TimeSpan ReadEvery = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan ReadBusyEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan InstallerBeginsWithin = TimeSpan.FromMinutes(1);

    private UpgradeReport? _latest;
    private TimeSpan _readAt;
    private TimeSpan _expectedUntil;

    /// <summary>What health should say.</summary>
    public UpgradeReport? ReportAt(Moment now)
    {
        bool isOld = _latest is { HasEnded: true } && now.IsTrusted && now.Milliseconds - _latest.Time > ToldOfFor;
        return isOld ? null : _latest;
    }

    public void ReadIfDue(TimeSpan now)
    {
        if (now < _readAt)
            return;

        _readAt = now + ReadEvery;
        output.Call(new HostCall.ReadUpgrade());
    }

    public void Note(UpgradeReport? report, TimeSpan now)
    {
        _latest = report;
        if (report is { HasEnded: false } || now < _expectedUntil)
            _readAt = now + ReadBusyEvery;
    }

    public void NoteAsked(TimeSpan now)
    {
        _expectedUntil = now + InstallerBeginsWithin;
        _readAt = now;
    }
}
