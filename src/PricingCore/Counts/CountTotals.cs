namespace Kerbside.Pricing.Counts;

/// <summary>Several cabinets' counts, added up.</summary>
internal readonly record struct CountTotals(long Arrivals, long Departures, long SurchargeSteps)
{
    // The discount moves by this many steps at a time, so that it seldom moves.
    private const int DiscountGrainSteps = 2;

    /// <summary>
    /// The mean surcharge that the arrivals locked. It lags behind streets that are filling, so it is rounded up from half a
    /// step. The error then tends to favour drivers.
    /// </summary>
    public long DiscountSteps
    {
        get
        {
            if (Arrivals == 0)
                return 0;
            long nearestStep = ((2 * SurchargeSteps) + Arrivals) / (2 * Arrivals);
            long grains = (nearestStep + DiscountGrainSteps - 1) / DiscountGrainSteps;
            return grains * DiscountGrainSteps;
        }
    }

    /// <summary>How far the paper's assumption holds, that no car leaves: from 0 to 1.</summary>
    /// <param name="unheardBays">They count as free, so each counts as a departure too.</param>
    public double ShareThatStays(long unheardBays)
    {
        if (Arrivals == 0)
            return unheardBays == 0 ? 1 : 0;
        long stayed = Math.Max(0, Arrivals - Departures - unheardBays);
        return (double)stayed / Arrivals;
    }

    public CountTotals Plus(CountTotals other, int sign) =>
        new(
            Arrivals + (sign * other.Arrivals),
            Departures + (sign * other.Departures),
            SurchargeSteps + (sign * other.SurchargeSteps)
        );
}
