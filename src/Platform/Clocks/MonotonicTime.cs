namespace Kerbside.Platform.Clocks;

/// <summary>The clock that measures every interval.</summary>
public static class MonotonicTime
{
    /// <summary>Time since an arbitrary start. Setting the wall clock does not move it.</summary>
    public static TimeSpan Monotonic(this TimeProvider time) => time.GetElapsedTime(0);
}
