using Kerbside.Pricing.Prices;
using Kerbside.Workbench.Replay.Days;

namespace Kerbside.Workbench.Demo;

/// <summary>How simulated time passes: in what steps, and how fast beside real time.</summary>
/// <param name="Length">In simulated time.</param>
/// <param name="Speed">Simulated seconds to the second; null for as fast as it will go.</param>
internal sealed record DemoPace(TimeSpan Length, double? Speed)
{
    private const int FramesPerSecond = 4;

    // Long enough for the sensors to debounce.
    private const int ShortestSliceSeconds = 1;
    private const int LongestSliceSeconds = 60;

    /// <summary>The simulated time from one frame to the next.</summary>
    public TimeSpan Slice
    {
        get
        {
            if (Speed is not { } speed)
                return TimeSpan.FromSeconds(LongestSliceSeconds);
            return TimeSpan.FromSeconds(Math.Clamp(speed / FramesPerSecond, ShortestSliceSeconds, LongestSliceSeconds));
        }
    }

    /// <summary>The simulated time of the frame that follows the one at <paramref name="now"/>.</summary>
    public TimeSpan NextFrame(TimeSpan now, TimeSpan nextMove)
    {
        TimeSpan stride = Stride(lull: nextMove - now);
        return stride < Length - now ? now + stride : Length;
    }

    /// <summary>How long to wait for real time to catch up with simulated time.</summary>
    public TimeSpan TimeAhead(TimeSpan simulated, TimeSpan real) =>
        Speed is { } speed ? (simulated / speed) - real : TimeSpan.Zero;

    /// <summary>At full speed a lull passes in longer strides, and one of days in a single one.</summary>
    private TimeSpan Stride(TimeSpan lull)
    {
        if (Speed is not null)
            return Slice;
        if (lull > DayReplay.LongestLull)
            return lull;
        if (lull > DemandAverages.Period)
            return DemandAverages.Period;
        return Slice;
    }
}
