using System.Numerics;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Streets;

namespace Kerbside.Workbench.Projections;

/// <summary>
/// Places points from their streets' lengths alone. Each is pulled towards its true walk from its neighbours, and from a few
/// far-flung pivots. The same streets always give the same picture.
/// </summary>
internal sealed class StressLayout
{
    private const int MaxPivots = 24;
    private const int Rounds = 60;
    private const float ReachKeptEachRound = 0.9f;
    private const float PivotPull = 0.2f;
    private const float NeighbourPull = 0.5f;
    private const float SmallestGapMetres = 0.01f;
    private const float MicrometresPerMetre = 1e6f;

    private readonly StreetGraph _graph;
    private readonly List<Pivot> _pivots;
    private readonly Vector2[] _places;

    private StressLayout(StreetGraph graph)
    {
        _graph = graph;
        _pivots = ChoosePivots(graph);
        _places = new Vector2[graph.PointCount];
    }

    public static Vector2[] Of(StreetGraph graph)
    {
        var layout = new StressLayout(graph);
        layout.GuessPlaces();
        for (int round = 0; round < Rounds; round++)
            layout.Relax(round);

        return layout._places;
    }

    /// <summary>Each pivot is the point that is farthest from those before it.</summary>
    private static List<Pivot> ChoosePivots(StreetGraph graph)
    {
        var search = new StreetSearch(graph);
        List<Pivot> pivots = [];
        long[] toNearestPivot = search.DistancesFrom(0);
        while (pivots.Count < Math.Min(MaxPivots, graph.PointCount))
        {
            int farthest = Array.IndexOf(toNearestPivot, toNearestPivot.Max());
            long[] walks = search.DistancesFrom(farthest);
            toNearestPivot = pivots.Count == 0 ? walks : [.. toNearestPivot.Zip(walks, Math.Min)];
            pivots.Add(new Pivot(farthest, [.. walks.Select(walk => walk / MicrometresPerMetre)]));
        }

        return pivots;
    }

    private void GuessPlaces()
    {
        // Up to a metre of noise parts the points that would otherwise lie on each other.
        var random = new SeededRandom(1);
        for (int point = 0; point < _places.Length; point++)
        {
            float east = (float)random.NextDouble() + PlaceAlongAxis(point, firstPivot: 0);
            float north = (float)random.NextDouble() + PlaceAlongAxis(point, firstPivot: 2);
            _places[point] = new Vector2(east, north);
        }
    }

    /// <summary>The place along the line from one pivot to the next, if walks were straight.</summary>
    private float PlaceAlongAxis(int point, int firstPivot)
    {
        Pivot start = _pivots[firstPivot % _pivots.Count];
        Pivot end = _pivots[(firstPivot + 1) % _pivots.Count];
        float fromStart = start.MetresTo[point];
        float fromEnd = end.MetresTo[point];
        float axisMetres = Math.Max(1, start.MetresTo[end.Point]);
        return ((fromStart * fromStart) - (fromEnd * fromEnd)) / (2 * axisMetres);
    }

    private void Relax(int round)
    {
        // Long walks count at first, and set the outline. Later only short ones do, and straighten the streets.
        float reachMetres = _pivots[0].MetresTo.Max() * MathF.Pow(ReachKeptEachRound, round);
        for (int point = 0; point < _places.Length; point++)
        {
            PullToPivots(point, reachMetres);
            foreach (Reach link in _graph.LinksOf(point))
                Pull(point, link.Point, link.Micrometres / MicrometresPerMetre, NeighbourPull);
        }
    }

    private void PullToPivots(int point, float reachMetres)
    {
        foreach (Pivot pivot in _pivots)
        {
            if (pivot.Point == point)
                continue;

            float metres = pivot.MetresTo[point];
            float weight = Math.Min(1, MathF.Pow(reachMetres / metres, 2));
            Pull(point, pivot.Point, metres, PivotPull * weight);
        }
    }

    /// <summary>Moves a point this share of the way to lying so many metres from an anchor.</summary>
    private void Pull(int point, int anchor, float metres, float share)
    {
        Vector2 away = _places[point] - _places[anchor];
        float stretch = metres / Math.Max(SmallestGapMetres, away.Length());
        _places[point] += away * (share * (stretch - 1));
    }

    private sealed record Pivot(int Point, float[] MetresTo);
}
