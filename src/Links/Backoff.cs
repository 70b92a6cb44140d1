using Kerbside.Pricing.Chance;

namespace Kerbside.Links;

/// <summary>Waits that double and are jittered, so that a fleet does not return to its broker all in one instant.</summary>
internal sealed class Backoff(long seed)
{
    private const int PatientAfter = 40;

    private readonly SeededRandom _random = new(seed);
    private int _failures;

    public void Reset() => _failures = 0;

    /// <summary>Up to 10 s at first, and up to 30 s once the outage has lasted some minutes, since attempts cost data.</summary>
    public TimeSpan Next()
    {
        double longest = _failures >= PatientAfter ? 30 : Math.Min(10, 0.25 * Math.Pow(2, _failures));
        _failures = Math.Min(PatientAfter, _failures + 1);
        return TimeSpan.FromSeconds(longest * (0.5 + (_random.NextDouble() / 2)));
    }
}
