using Kerbside.Pricing.Streets;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Prices;

/// <summary>
/// Measures scarcity. A bay's gap is the mean walk to the four nearest other free bays, less the same on an empty street.
/// </summary>
internal sealed class GapMeter
{
    private const int Alternatives = 4;
    private const long Everywhere = long.MaxValue / 4;

    // Past this many changes between readings, measuring afresh is cheaper than finding what each one touched.
    private const int MaxTrackedChanges = 16;

    private readonly PricingPlan _plan;
    private readonly StreetSearch _search;
    private readonly int[] _freeAt;
    private readonly long[] _walkWhenEmpty;

    // The gap of a free bay at each point, and how far out it looked; −1 where a change may have outdated it.
    private readonly long[] _gaps;
    private readonly long[] _radii;
    private int _freeInAll;
    private int _changesSinceReading;

    public GapMeter(PricingPlan plan)
    {
        int points = plan.BaysAt.Length;
        (_plan, _search, _freeAt) = (plan, new StreetSearch(plan.Graph), [.. plan.BaysAt]);
        (_walkWhenEmpty, _gaps, _radii, _freeInAll) = (new long[points], new long[points], new long[points], _freeAt.Sum());
        for (int point = 0; point < points; point++)
        {
            if (_freeAt[point] > 0)
                _walkWhenEmpty[point] = MeanWalk(point, isFree: true, out _radii[point]);
        }
    }

    public void Change(int point, int freeBays)
    {
        _freeAt[point] += freeBays;
        _freeInAll += freeBays;
        if (++_changesSinceReading < MaxTrackedChanges)
            _plan.Landmarks.ResetCirclesAround(point, _radii);
        else if (_changesSinceReading == MaxTrackedChanges)
            Forget();
    }

    public void Forget() => Array.Fill(_radii, -1);

    /// <summary>In micrometres.</summary>
    public long GapOfFreeBay(int point)
    {
        _changesSinceReading = 0;
        if (_radii[point] < 0)
            _gaps[point] = Branchless.Max(0, MeanWalk(point, isFree: true, out _radii[point]) - _walkWhenEmpty[point]);
        return _gaps[point];
    }

    /// <summary>In micrometres.</summary>
    public long GapOfTakenBay(int point) => Math.Max(0, MeanWalk(point, isFree: false, out _) - _walkWhenEmpty[point]);

    private long MeanWalk(int point, bool isFree, out long radius)
    {
        int itself = isFree ? 1 : 0;
        int others = Math.Min(Alternatives, _freeInAll - itself);
        radius = Everywhere;
        if (others == 0)
            return 0;

        // A free bay finds itself first, at no distance, so it looks for one more.
        long total = SumNearest(point, others + itself, out long farthest);
        if (others < Alternatives)
            return total / others;
        radius = farthest;
        return total / Alternatives;
    }

    private long SumNearest(int point, int wanted, out long farthest)
    {
        (long total, int left) = (0, wanted);
        foreach (Reach near in _plan.Neighbourhoods.Of(point))
        {
            if (Take(near, ref left, ref total))
            {
                farthest = near.Micrometres;
                return total;
            }
        }

        (total, left) = (0, wanted);
        _search.Start(point);
        Reach reach;
        while (_search.Next(out reach) && !Take(reach, ref left, ref total))
            continue;
        farthest = reach.Micrometres;
        return total;
    }

    private bool Take(Reach reach, ref int left, ref long total)
    {
        int here = (int)Branchless.Min(left, _freeAt[reach.Point]);
        total += here * reach.Micrometres;
        left -= here;
        return left == 0;
    }
}
