namespace Kerbside.Controller.Protocol;

/// <summary>Allows a burst, and after it one use per period. It is told the time, so that state machines can own one.</summary>
internal sealed class TokenBucket(int burst, TimeSpan period)
{
    private TimeSpan _fullAt = TimeSpan.MinValue;

    public bool TryTake(TimeSpan now)
    {
        TimeSpan fullAt = (_fullAt > now ? _fullAt : now) + period;
        if (fullAt - now > period * burst)
            return false;
        _fullAt = fullAt;
        return true;
    }
}
