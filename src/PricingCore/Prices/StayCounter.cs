using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Prices;

/// <summary>
/// Counts the cars at one cabinet's bays, and decides when its peers hear the counts. Only the owner holds the unrounded sums.
/// Every pricer, its own too, is given <see cref="Published"/>, so that all agree. Bays at a fixed rate are left out.
/// </summary>
public sealed class StayCounter
{
    // exp(−6 min / 30 min).
    private const double ShareKept = 0.8187307530779818;

    private readonly District _district;
    private readonly int _pricedBays;
    private TimeSpan _publishedAt;

    /// <summary>Starts counting.</summary>
    /// <param name="district">The district.</param>
    /// <param name="segment">The cabinet's bays.</param>
    /// <param name="sums">The <see cref="Sums"/> to go on from, or null to start at zero.</param>
    public StayCounter(District district, Segment segment, StaySums? sums = null)
    {
        ArgumentNullException.ThrowIfNull(district);
        ArgumentNullException.ThrowIfNull(segment);
        _district = district;
        _pricedBays = district.CountPricedBays(segment);
        Sums = sums is not null && IsSound(sums) ? sums : new StaySums();
        Published = Round(Sums);
    }

    /// <summary>How long a cabinet whose state has not changed waits before it publishes that state again.</summary>
    public static TimeSpan RepeatEvery { get; } = TimeSpan.FromMinutes(10);

    /// <summary>What must be kept across a restart.</summary>
    public StaySums Sums { get; private set; }

    /// <summary>The counts that the cabinet's state carries. Only <see cref="Publish"/> changes them.</summary>
    public StayCounts Published { get; private set; }

    /// <summary>Counts a car that was seen to come. One that was only found there, after a restart or a fault, is not.</summary>
    /// <param name="bay">Where it parked.</param>
    /// <param name="surchargeSteps">The steps above the base that it locked, before any discount.</param>
    public void Arrive(int bay, long surchargeSteps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(surchargeSteps);
        if (_district.Bays[bay].FixedRate is null)
            Sums = Sums with { NewArrivals = Sums.NewArrivals + 1, NewSurchargeSteps = Sums.NewSurchargeSteps + surchargeSteps };
    }

    /// <summary>Counts a car that has gone, seen or not. One that was left out would look as if it had stayed.</summary>
    public void Depart(int bay)
    {
        if (_district.Bays[bay].FixedRate is null)
            Sums = Sums with { NewDepartures = Sums.NewDepartures + 1 };
    }

    /// <summary>Fades the sums, and adds what is new. Call it every <see cref="DemandAverages.Period"/>.</summary>
    public void Sample()
    {
        double latestPerHour = Sums.NewArrivals / DemandAverages.Period.TotalHours;
        Sums = new StaySums
        {
            Arrivals = (Sums.Arrivals * ShareKept) + Sums.NewArrivals,
            Departures = (Sums.Departures * ShareKept) + Sums.NewDepartures,
            SurchargeSteps = (Sums.SurchargeSteps * ShareKept) + Sums.NewSurchargeSteps,
            ArrivalsPerHour = Sums.ArrivalsPerHour + ((latestPerHour - Sums.ArrivalsPerHour) * DemandAverages.NewestShare),
        };
    }

    /// <summary>
    /// Brings <see cref="Published"/> up to date if a state goes out anyway, or if the counts have reached zero. Every peer pays
    /// for every message, so the counts cause none of their own but that one.
    /// </summary>
    /// <param name="haveBaysChanged">Whether a bay's state or average has changed since the last call.</param>
    /// <param name="now">Monotonic time.</param>
    public void Publish(bool haveBaysChanged, TimeSpan now)
    {
        StayCounts latest = Round(Sums);
        bool hasReachedZero = IsZero(latest) && !IsZero(Published);
        if (!haveBaysChanged && !hasReachedZero && now - _publishedAt < RepeatEvery)
            return;

        Published = latest;
        _publishedAt = now;
    }

    private static bool IsZero(StayCounts counts) => counts.Arrivals == 0 && counts.Departures == 0;

    private static bool IsSound(StaySums sums)
    {
        double[] counts = [sums.Arrivals, sums.Departures, sums.ArrivalsPerHour, sums.NewArrivals, sums.NewDepartures];
        double[] all = [.. counts, sums.SurchargeSteps, sums.NewSurchargeSteps];
        return Array.TrueForAll(all, sum => sum is >= 0 and <= long.MaxValue);
    }

    private static int Nearest(double value, int most) => (int)Math.Min(most, value + 0.5);

    private StayCounts Round(StaySums sums)
    {
        int arrivals = Nearest(sums.Arrivals, StayCounts.MaxCount);

        // The surcharge is scaled with the arrivals, so that rounding those does not change its mean.
        double surchargeSteps = arrivals == 0 ? 0 : sums.SurchargeSteps / sums.Arrivals * arrivals;
        return new StayCounts(
            arrivals,
            Nearest(sums.Departures, StayCounts.MaxCount),
            Nearest(surchargeSteps, int.MaxValue),
            Turnover.Tenths(sums.ArrivalsPerHour, _pricedBays)
        );
    }
}
