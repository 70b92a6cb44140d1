using Kerbside.Controller.Configuration;
using Kerbside.Controller.Protocol;
using Kerbside.Platform.Clocks;

namespace Kerbside.Controller.Diagnostics;

/// <summary>Tells the time, and whether to believe it. A Pi has no battery, and boots at whatever time it last wrote down.</summary>
/// <param name="time">The system's clocks.</param>
/// <param name="source">What keeps the wall clock right.</param>
/// <param name="lastSaved">The wall time at the last write to the state folder, in epoch milliseconds.</param>
/// <param name="isSynchronised">Whether a time server has set the clock since boot.</param>
internal sealed class TrustedClock(TimeProvider time, ClockSource source, long lastSaved, Func<bool> isSynchronised)
{
    private static readonly TimeSpan AskEvery = TimeSpan.FromSeconds(5);

    private TimeSpan _askAt;
    private bool _wasSynchronised;

    /// <summary>No time before this is believed.</summary>
    public DateTimeOffset Earliest { get; init; }

    public static bool TimesyncdHasSynchronised() => File.Exists("/run/systemd/timesync/synchronized");

    public Moment Now()
    {
        (TimeSpan monotonic, DateTimeOffset wall) = (time.Monotonic(), time.GetUtcNow());
        if (!_wasSynchronised && monotonic >= _askAt)
            (_wasSynchronised, _askAt) = (isSynchronised(), monotonic + AskEvery);
        bool isPlausible = source == ClockSource.System && wall.ToUnixTimeMilliseconds() >= lastSaved;
        return new Moment(monotonic, wall, wall >= Earliest && (_wasSynchronised || isPlausible));
    }
}
