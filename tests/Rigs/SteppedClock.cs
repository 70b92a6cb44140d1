namespace Kerbside.Tests.Rigs;

/// <summary>The real clock, except that either of its hands can be pushed.</summary>
internal sealed class SteppedClock : TimeProvider
{
    public TimeSpan WallAhead { get; set; }

    public TimeSpan MonotonicAhead { get; set; }

    public override DateTimeOffset GetUtcNow() => System.GetUtcNow() + WallAhead;

    public override long GetTimestamp() => System.GetTimestamp() + (long)(MonotonicAhead.TotalSeconds * TimestampFrequency);
}
