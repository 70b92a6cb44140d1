using Kerbside.Pricing.Streets;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>
/// Measures scarcity. A bay's gap is the mean walk to the four nearest other free bays, less the same on an empty street.
/// It remembers each point's gap until a bay changes within the circle that was searched, so a remembered gap always equals a
/// fresh one.
/// </summary>
internal sealed class GapMeter
{
    private const int Alternatives = 4;
    private const long Everywhere = long.MaxValue / 4;

    // Past this many changes between readings, measuring afresh is cheaper than finding what each one touched.
    private const int MaxTrackedChanges = 16;

    private readonly PricingPlan _plan;
    private readonly StreetSearch _search;

    // By point. A radius is how far out the search for that gap looked.
    private readonly int[] _freeAt;
    private readonly long[] _walkWhenEmpty;
    private readonly long[] _gaps;
    private readonly long[] _radii;
    private int _freeInAll;
    private int _changesSinceReading;

    public GapMeter(PricingPlan plan)
    {
        int points = plan.Graph.PointCount;
        _plan = plan;
        _search = new StreetSearch(plan.Graph);
        _freeAt = [.. plan.BayCountAt];
        _freeInAll = _freeAt.Sum();
        _walkWhenEmpty = new long[points];
        _gaps = new long[points];
        _radii = new long[points];
        for (int point = 0; point < points; point++)
        {
            if (_freeAt[point] > 0)
                _walkWhenEmpty[point] = MeanWalk(point, isFree: true, out _radii[point]);
        }
    }

    /// <param name="point">Where bays changed.</param>
    /// <param name="count">Negative if they were taken.</param>
    public void AddFreeBays(int point, int count)
    {
        _freeAt[point] += count;
        _freeInAll += count;
        _changesSinceReading++;
        if (_changesSinceReading < MaxTrackedChanges)
            _plan.Landmarks.ResetCirclesAround(point, _radii);
        else if (_changesSinceReading == MaxTrackedChanges)
            Forget();
    }

    public void Forget() => Array.Fill(_radii, Landmarks.NoCircle);

    /// <summary>In micrometres.</summary>
    public long GapOfFreeBay(int point)
    {
        _changesSinceReading = 0;
        if (_radii[point] == Landmarks.NoCircle)
        {
            long walk = MeanWalk(point, isFree: true, out _radii[point]);
            _gaps[point] = Branchless.Max(0, walk - _walkWhenEmpty[point]);
        }

        return _gaps[point];
    }

    /// <summary>In micrometres.</summary>
    public long GapOfTakenBay(int point)
    {
        long walk = MeanWalk(point, isFree: false, out _);
        return Math.Max(0, walk - _walkWhenEmpty[point]);
    }

    private long MeanWalk(int point, bool isFree, out long radius)
    {
        // A free bay finds itself first, at no distance, so it looks for one more.
        int itself = Branchless.OneIf(isFree);
        int others = Math.Min(Alternatives, _freeInAll - itself);

        // While there are too few alternatives, a bay that comes free anywhere is one.
        radius = Everywhere;
        if (others == 0)
            return 0;

        long total = SumNearest(point, others + itself, out long farthest);
        if (others < Alternatives)
            return total / others;

        radius = farthest;
        return total / Alternatives;
    }

    /// <summary>The total walk to the nearest free bays. There must be as many as are wanted.</summary>
    private long SumNearest(int point, int wanted, out long farthest)
    {
        var tally = new Tally(wanted);
        foreach (Reach near in _plan.Neighbourhoods.Of(point))
        {
            tally.Add(_freeAt[near.Point], near.Micrometres);
            if (tally.IsComplete)
            {
                farthest = near.Micrometres;
                return tally.TotalWalk;
            }
        }

        return SumNearestBySearch(point, wanted, out farthest);
    }

    private long SumNearestBySearch(int point, int wanted, out long farthest)
    {
        var tally = new Tally(wanted);
        farthest = 0;
        _search.Start(point);
        while (!tally.IsComplete && _search.Next(out Reach reach))
        {
            tally.Add(_freeAt[reach.Point], reach.Micrometres);
            farthest = reach.Micrometres;
        }

        return tally.TotalWalk;
    }

    /// <summary>Adds up the walks to free bays, until it has as many as it wants.</summary>
    private struct Tally(int wanted)
    {
        private int _stillWanted = wanted;

        public long TotalWalk { get; private set; }

        public readonly bool IsComplete => _stillWanted == 0;

        public void Add(int freeBays, long walk)
        {
            int counted = (int)Branchless.Min(_stillWanted, freeBays);
            TotalWalk += counted * walk;
            _stillWanted -= counted;
        }
    }
}
