using Kerbside.CabinetMachine;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Boards;
using Kerbside.Platform.Clocks;
using Microsoft.Extensions.Hosting.Systemd;

namespace Kerbside.Controller.Hosting;

/// <summary>Feeds systemd's watchdog, and keeps the line that <c>systemctl status</c> shows up to date.</summary>
internal sealed class SystemdReporter(ISystemdNotifier systemd, TimeProvider time)
{
    // A little under the loop's tick, so that no tick is skipped.
    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(0.9);

    private TimeSpan _reportAt;
    private string? _status;

    /// <summary>Call it from the loop's thread, so that the watchdog starves if either pricing or sensing stalls.</summary>
    public void Report(Cabinet cabinet, Board board)
    {
        if (!systemd.IsEnabled || time.Monotonic() < _reportAt)
            return;

        _reportAt = time.Monotonic() + ReportEvery;
        if (board.IsAdvancing)
            systemd.Notify(new ServiceState("WATCHDOG=1"));

        // The installer of every earlier release judges an upgrade by this line, so its form must stay.
        string link = cabinet.IsConnected ? "connected" : "no broker";
        string status = $"{DescribeBays(cabinet.Frame)}; {link}; {DescribeFaults(cabinet.Faults)}";
        if (status != _status)
            systemd.Notify(new ServiceState($"STATUS={status}"));
        _status = status;
    }

    private static string DescribeBays(DisplayFrame frame)
    {
        int[] prices = [.. frame.Bays.Where(bay => bay.State == BayState.Free).Select(bay => bay.MinorUnits!.Value)];
        string free = $"{prices.Length} of {Wording.Count(frame.Bays.Count, "bay")} free";
        if (prices.Length == 0)
            return free;
        return $"{free} at {frame.Currency.Format(prices.Min())} to {frame.Currency.Format(prices.Max())}";
    }

    private static string DescribeFaults(IReadOnlyList<Fault> faults) =>
        faults.Count == 0 ? "no faults" : $"{Wording.Count(faults.Count, "fault")}: {faults[0]}".ReplaceLineEndings(" ");
}
