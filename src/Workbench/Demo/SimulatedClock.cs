namespace Kerbside.Workbench.Demo;

/// <summary>The time inside a demo. It moves only when it is told to, and never backwards. Any thread may read it.</summary>
internal sealed class SimulatedClock(DateTimeOffset start) : TimeProvider
{
    private long _ticks;

    public TimeSpan Elapsed => TimeSpan.FromTicks(Interlocked.Read(ref _ticks));

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Elapsed.Ticks;

    public override DateTimeOffset GetUtcNow() => (start + Elapsed).ToUniversalTime();

    public void Advance(TimeSpan length)
    {
        if (length > TimeSpan.Zero)
            Interlocked.Add(ref _ticks, length.Ticks);
    }
}
