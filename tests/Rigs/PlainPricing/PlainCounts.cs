using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;

namespace Kerbside.Tests.Rigs.PlainPricing;

/// <summary>What <c>adaptive</c> makes of the cabinets' counts, added up afresh for each question.</summary>
internal sealed class PlainCounts(District district, HeardCounts[] bySegment)
{
    private decimal Step => district.Tariff.Step.MinorUnits;

    private int[] All => [.. Enumerable.Range(0, bySegment.Length)];

    private int[] Live => [.. All.Where(segment => bySegment[segment].IsLive)];

    public decimal TurnoverOf(int bay)
    {
        int segment = All.Single(segment => district.Segments[segment].Bays.Contains(bay));
        if (bySegment[segment].IsLive)
            return bySegment[segment].Counts.TurnoverTenths / 10m;

        double withNoArrivals = Math.Sqrt(0.3 / (BaysOf(segment) + 0.3));
        return Math.Round((decimal)withNoArrivals, decimals: 1, MidpointRounding.AwayFromZero);
    }

    public long TrimSteps()
    {
        int unheardBays = All.Except(Live).Sum(BaysOf);
        decimal staying = Math.Min(Staying(Live, unheardBays), Staying(All, unheardBays: 0));
        decimal trim = 4 * district.Pricing.Trim.MinorUnits * staying * staying * staying * staying;
        return (long)Math.Max(1, Math.Floor(trim / Step));
    }

    public long DiscountSteps()
    {
        if (district.Tariff.Min is not { } min)
            return 0;

        decimal meanSurcharge = Math.Max(MeanSurcharge(Live), MeanSurcharge(All));
        decimal rounded = 2 * Math.Floor((meanSurcharge + 1.5m) / 2);
        return (long)Math.Min(rounded, Math.Floor((district.Tariff.Base.MinorUnits - min.MinorUnits) / Step));
    }

    private decimal Staying(int[] segments, int unheardBays)
    {
        decimal arrivals = segments.Sum(ArrivalsOf);
        if (arrivals == 0)
            return unheardBays == 0 ? 1 : 0;
        return Math.Max(0, 1 - ((segments.Sum(DeparturesOf) + unheardBays) / arrivals));
    }

    private decimal MeanSurcharge(int[] segments)
    {
        int[] withArrivals = [.. segments.Where(segment => ArrivalsOf(segment) > 0)];
        return withArrivals.Length == 0 ? 0 : withArrivals.Sum(SurchargeOf) / withArrivals.Sum(ArrivalsOf);
    }

    private decimal SurchargeOf(int segment)
    {
        StayCounts counts = bySegment[segment].Counts;
        return Math.Floor(ArrivalsOf(segment) * counts.SurchargeSteps / counts.Arrivals);
    }

    private decimal ArrivalsOf(int segment) => Math.Min(bySegment[segment].Counts.Arrivals, 33 * BaysOf(segment));

    private decimal DeparturesOf(int segment) => Math.Min(bySegment[segment].Counts.Departures, 33 * BaysOf(segment));

    private int BaysOf(int segment) => district.Segments[segment].Bays.Length;
}
