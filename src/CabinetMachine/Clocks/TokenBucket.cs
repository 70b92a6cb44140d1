namespace Kerbside.CabinetMachine.Clocks;

/// <summary>Allows a burst, and after it one use in each period.</summary>
internal sealed class TokenBucket(int burst, TimeSpan period)
{
    private TimeSpan _fullAt = TimeSpan.MinValue;

    public bool TryTake(TimeSpan now)
    {
        TimeSpan refillsFrom = _fullAt > now ? _fullAt : now;
        TimeSpan fullAt = refillsFrom + period;
        if (fullAt - now > period * burst)
            return false;

        _fullAt = fullAt;
        return true;
    }
}
