namespace Kerbside.CabinetMachine.Clocks;

/// <summary>
/// Decides whether to believe the wall clock. A Pi has no battery, and boots at whatever time it last wrote down.
/// </summary>
/// <param name="source">What keeps the wall clock right.</param>
/// <param name="earliest">No time before this is believed.</param>
/// <param name="lastSaved">The wall time at an earlier run's last write, in epoch milliseconds.</param>
internal sealed class ClockTrust(ClockSource source, DateTimeOffset earliest, long lastSaved)
{
    public Moment Judge(ClockReading reading)
    {
        bool isPlausible = source == ClockSource.System && reading.Wall.ToUnixTimeMilliseconds() >= lastSaved;
        bool isTrusted = reading.Wall >= earliest && (reading.IsSynchronised || isPlausible);
        return new Moment(reading.Monotonic, reading.Wall, isTrusted);
    }
}
