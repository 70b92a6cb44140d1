using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Stages;
using Kerbside.Pricing.Streets;

namespace Kerbside.Tests.Pricing.Prices;

/// <summary>
/// Trimmed TreeMatch as it is described, slowly: tables of all distances, a recursive partition, and constraints applied until
/// none is broken. It shares only the drawing of the tree, the grove and the clocks with the real pricer, and those are pinned.
/// </summary>
internal sealed class PlainPricer
{
    private readonly District _district;
    private readonly Grove _grove;
    private readonly int[] _vertexOfBay;
    private readonly long[][] _byStreet;
    private readonly long[][] _byTree;
    private readonly long _step;
    private readonly Dictionary<Canopy, double[]> _clocks = [];

    public PlainPricer(District district)
    {
        SpanningTree spanning = PricingPlan.GrowTree(district, new Landmarks(district.Graph));
        int[] pointAt = [.. spanning.PointAt];
        var random = new SeededRandom(district.Seed);
        _grove = Grove.Build(spanning.Tree, district.Pricing.Alpha, random);
        (_district, _step) = (district, district.Tariff.StepLength.Micrometres);
        _vertexOfBay = [.. district.PointOfBay.Select(point => Array.IndexOf(pointAt, point))];
        _byStreet = [.. pointAt.Select(WalksFrom).Select(walks => pointAt.Select(point => walks[point]).ToArray())];
        _byTree = [.. Vertices.Select(from => Vertices.Select(to => _grove.Tree.Distance(from, to)).ToArray())];
        DrawClocks(_grove.Whole, random);
    }

    private IEnumerable<int> Vertices => Enumerable.Range(0, _grove.Tree.Count);

    public int?[] Prices(bool[] taken, int[] averages)
    {
        (Policy policy, Tariff tariff) = (_district.Pricing.Policy, _district.Tariff);
        int[] freeBays = [.. Enumerable.Range(0, taken.Length).Where(bay => !taken[bay])];
        HashSet<int> free = [.. freeBays.Select(bay => _vertexOfBay[bay])];
        long[] demand = new long[_grove.Tree.Count];
        foreach (int bay in freeBays.Where(_ => policy is Policy.Trimmed or Policy.Demand))
        {
            long average = averages.Where((_, twin) => _vertexOfBay[twin] == _vertexOfBay[bay]).Max();
            demand[_vertexOfBay[bay]] = average + (long)Math.Round(0.5m * Gap(bay, taken) / _step, MidpointRounding.AwayFromZero);
        }

        Repeat(free, free, (dear, rival) =>
            dear != rival && demand[dear] * _step >= (demand[rival] * _step) + _byTree[dear][rival] && --demand[dear] >= 0
        );
        long[] steered = [.. demand];
        if (policy is Policy.Trimmed or Policy.TreeMatch && free.Count > 0)
        {
            int[] leaders = [.. Vertices.Select(vertex => Route(_grove.Whole, vertex, free))];
            Repeat(Vertices, free, (v, rival) =>
                rival != leaders[v] && Cost(v, rival) <= Cost(v, leaders[v]) && ++steered[rival] > 0
            );
        }

        long trim = policy == Policy.Trimmed ? _district.Pricing.Trim.MinorUnits / tariff.Step.MinorUnits : int.MaxValue;
        return [.. _vertexOfBay.Select((v, bay) => taken[bay] ? (int?)null : Posted(Math.Min(steered[v], demand[v] + trim)))];

        long Cost(int from, int to) => _byTree[from][to] + (steered[to] * _step);
        int Posted(long steps) => (int)Math.Min(tariff.Max.MinorUnits, tariff.Base.MinorUnits + (steps * tariff.Step.MinorUnits));
    }

    /// <summary>In micrometres.</summary>
    public long Gap(int bay, bool[] taken)
    {
        return Math.Max(0, MeanWalk(other => !taken[other]) - MeanWalk(_ => true));

        long MeanWalk(Func<int, bool> isFree) =>
            (long)
                Enumerable
                    .Range(0, taken.Length)
                    .Where(other => other != bay && isFree(other))
                    .Select(other => _byStreet[_vertexOfBay[bay]][_vertexOfBay[other]])
                    .Order()
                    .Take(4)
                    .DefaultIfEmpty()
                    .Average();
    }

    private static void Repeat(IEnumerable<int> firsts, HashSet<int> seconds, Func<int, int, bool> mends)
    {
        for (bool hasMended = true; hasMended;)
        {
            hasMended = false;
            foreach (int first in firsts)
            {
                foreach (int second in seconds)
                {
                    while (mends(first, second))
                        hasMended = true;
                }
            }
        }
    }

    private long[] WalksFrom(int start)
    {
        long[] walks = [.. Enumerable.Range(0, _district.Points.Count).Select(point => point == start ? 0 : long.MaxValue)];
        for (var changed = new Queue<int>([start]); changed.TryDequeue(out int point);)
        {
            foreach (
                Reach link in _district
                    .Graph.LinksOf(point)
                    .ToArray()
                    .Where(link => walks[point] + link.Micrometres < walks[link.Point])
            )
            {
                walks[link.Point] = walks[point] + link.Micrometres;
                changed.Enqueue(link.Point);
            }
        }

        return walks;
    }

    private bool IsSpot(Part part) => part.Vertices.Any(_vertexOfBay.Contains);

    private void DrawClocks(Part part, SeededRandom random)
    {
        if (part.Inner is not { } canopy)
            return;
        bool[] isSpot = [.. canopy.Parts.Select(IsSpot)];
        _clocks[canopy] = LeafClocks.Draw(canopy.Shape, isSpot, random);
        foreach (int inner in LeafClocks.Order(canopy.Shape, isSpot, _clocks[canopy], _district.Pricing.Epsilon))
            DrawClocks(canopy.Parts[inner], random);
    }

    private int Route(Part part, int vertex, HashSet<int> free)
    {
        if (part.Inner is not { } canopy)
            return vertex;
        int own = Array.FindIndex(canopy.Parts, inner => inner.Vertices.Contains(vertex));
        if (canopy.Shape.PathUp(own).FirstOrDefault(HasFree, -1) is var above and >= 0)
            return Route(canopy.Parts[above], _grove.Tree.PathUp(vertex).First(canopy.Parts[above].Vertices.Contains), free);
        int chosen = (
            from leaf in Enumerable.Range(0, canopy.Parts.Length)
            where double.IsFinite(_clocks[canopy][leaf])
            let spots = canopy.Shape.PathUp(leaf).Reverse().Where(inner => IsSpot(canopy.Parts[inner])).ToList()
            let fullAbove = spots.FindIndex(HasFree)
            where fullAbove >= 0
            orderby _clocks[canopy][leaf] / Math.Pow(1 - _district.Pricing.Epsilon, fullAbove)
            select spots[fullAbove]
        ).First();
        return Route(canopy.Parts[chosen], canopy.Parts[chosen].Top, free);

        bool HasFree(int inner) => canopy.Parts[inner].Vertices.Any(free.Contains);
    }
}
