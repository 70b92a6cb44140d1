using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;

namespace Kerbside.Tests.Rigs.PlainPricing;

/// <summary>
/// What <c>adaptive</c> makes of the cabinets' counts, added up afresh for each question. Money is in minor units.
/// </summary>
/// <param name="district">The district.</param>
/// <param name="bySegment">Null for a cabinet that is not heard.</param>
internal sealed class PlainCounts(District district, StayCounts?[] bySegment)
{
    private decimal Arrivals => bySegment.Sum(counts => counts?.Arrivals ?? 0);

    private decimal Step => district.Tariff.Step.MinorUnits;

    public decimal TurnoverOf(int bay)
    {
        int segment = district.Segments.ToList().FindIndex(segment => segment.Bays.Contains(bay));
        if (bySegment[segment] is { } counts)
            return counts.TurnoverTenths / 10m;

        double withNoArrivals = Math.Sqrt(0.3 / (district.Segments[segment].Bays.Length + 0.3));
        return Math.Round((decimal)withNoArrivals, decimals: 1, MidpointRounding.AwayFromZero);
    }

    public long TrimSteps()
    {
        int unheardBays = district.Segments.Where((_, segment) => bySegment[segment] is null).Sum(segment => segment.Bays.Length);
        decimal departures = bySegment.Sum(counts => counts?.Departures ?? 0) + unheardBays;
        decimal staying = unheardBays == 0 ? 1 : 0;
        if (Arrivals > 0)
            staying = Math.Max(0, 1 - (departures / Arrivals));

        decimal trim = 4 * district.Pricing.Trim.MinorUnits * staying * staying * staying * staying;
        return (long)Math.Max(1, Math.Floor(trim / Step));
    }

    public long DiscountSteps()
    {
        if (district.Tariff.Min is not { } min || Arrivals == 0)
            return 0;

        decimal meanSurcharge = bySegment.Sum(counts => counts?.SurchargeSteps ?? 0) / Arrivals;
        decimal rounded = 2 * Math.Round(meanSurcharge / 2, MidpointRounding.AwayFromZero);
        return (long)Math.Min(rounded, Math.Floor((district.Tariff.Base.MinorUnits - min.MinorUnits) / Step));
    }
}
