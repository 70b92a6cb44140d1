using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Stages;

/// <summary>
/// All that prices may depend on: the district, how many bays are free at each vertex of the plan's tree, and the bays'
/// averages. Nothing here shows the order in which changes came. Bays at a fixed rate are left out.
/// </summary>
internal sealed class PricingInputs
{
    private readonly int[] _averageOfBay;

    public PricingInputs(District district)
    {
        District = district;
        Plan = PricingPlan.Of(district);
        Gaps = new GapMeter(Plan);
        FreeBays = [.. Plan.PointAt.Select(point => Plan.BayCountAt[point])];
        FreeInAll = FreeBays.Sum();
        Averages = new int[FreeBays.Length];
        _averageOfBay = new int[district.Bays.Count];
    }

    public District District { get; }

    public PricingPlan Plan { get; }

    public GapMeter Gaps { get; }

    /// <summary>By vertex.</summary>
    public int[] FreeBays { get; }

    public int FreeInAll { get; private set; }

    /// <summary>By vertex, in whole steps. Bays at one point share a price, so the highest of their averages counts.</summary>
    public int[] Averages { get; }

    public int AverageOf(int bay) => _averageOfBay[bay];

    /// <summary>Counts a bay that was free as taken.</summary>
    public void Take(int bay) => AddFreeBays(District.PointOfBay[bay], -1);

    /// <summary>Counts a bay that was taken as free.</summary>
    public void Free(int bay) => AddFreeBays(District.PointOfBay[bay], 1);

    public void SetAverage(int bay, int steps)
    {
        _averageOfBay[bay] = steps;

        int point = District.PointOfBay[bay];
        int highest = 0;
        foreach (int bayHere in Plan.BaysOfPoint[point])
            highest = Math.Max(highest, _averageOfBay[bayHere]);
        Averages[Plan.VertexOf[point]] = highest;
    }

    private void AddFreeBays(int point, int count)
    {
        FreeInAll += count;
        FreeBays[Plan.VertexOf[point]] += count;
        Gaps.AddFreeBays(point, count);
    }
}
