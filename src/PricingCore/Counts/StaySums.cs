namespace Kerbside.Pricing.Counts;

/// <summary>The unrounded sums behind one cabinet's <see cref="StayCounts"/>, which must be kept across a restart.</summary>
public sealed record StaySums
{
    /// <summary>Faded, as of the last sample.</summary>
    public double Arrivals { get; init; }

    /// <summary>Faded, as of the last sample.</summary>
    public double Departures { get; init; }

    /// <summary>Faded, as of the last sample.</summary>
    public double SurchargeSteps { get; init; }

    /// <summary>Averaged over about three hours, as of the last sample.</summary>
    public double ArrivalsPerHour { get; init; }

    /// <summary>Since the last sample.</summary>
    public double NewArrivals { get; init; }

    /// <summary>Since the last sample.</summary>
    public double NewDepartures { get; init; }

    /// <summary>Since the last sample.</summary>
    public double NewSurchargeSteps { get; init; }
}
