using Kerbside.Pricing.Chance;

namespace Kerbside.Links;

/// <summary>Waits that double and are jittered, so that a fleet does not return to its broker all in one instant.</summary>
internal sealed class Backoff(long seed)
{
    private const double FirstSeconds = 0.25;
    private const double LongestSeconds = 10;
    private const double LongOutageSeconds = 30;
    private const int LongOutageFailures = 40;

    private readonly SeededRandom _random = new(seed);
    private int _failures;

    public void Reset() => _failures = 0;

    /// <summary>Up to 10 s at first, and up to 30 s once the outage has lasted some minutes, since attempts cost data.</summary>
    public TimeSpan Next()
    {
        double ceiling = LongOutageSeconds;
        if (_failures < LongOutageFailures)
        {
            ceiling = Math.Min(LongestSeconds, FirstSeconds * Math.Pow(2, _failures));
            _failures++;
        }

        double share = 0.5 + (_random.NextDouble() / 2);
        return TimeSpan.FromSeconds(ceiling * share);
    }
}
