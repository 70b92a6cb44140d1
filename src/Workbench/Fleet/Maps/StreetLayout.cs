using System.Numerics;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>Where to draw a district's points, in metres east and north.</summary>
internal static class StreetLayout
{
    private const int Pivots = 24;
    private const int Rounds = 60;

    public static Vector2[] Of(District district)
    {
        if (district.Points.Any(point => point.Lon is null))
            return FromLengths(district.Graph);
        Coordinate[] degrees = [.. district.Points.Select(point => new Coordinate(point.Lon!.Value, point.Lat!.Value))];
        return
        [
            .. degrees.Select(new Projections.LocalProjection(degrees[0]).ToMetres).Select(at => new Vector2((float)at.X, (float)at.Y)),
        ];
    }

    // Stress layout: each point is pulled towards its true walk from its neighbours and from a few far-flung pivots.
    private static Vector2[] FromLengths(StreetGraph graph)
    {
        (List<(int Point, float[] Walks)> pivots, var random) = (ChoosePivots(graph), new SeededRandom(1));
        Vector2[] at =
        [
            .. Enumerable.Range(0, graph.PointCount).Select(point => new Vector2(Between(0, point), Between(2, point))),
        ];
        for (int round = 0; round < Rounds; round++)
        {
            // Long walks count at first, and set the outline. Later only short ones do, and straighten the streets.
            float reachMetres = pivots[0].Walks.Max() * MathF.Pow(0.9f, round);
            for (int point = 0; point < at.Length; point++)
            {
                foreach ((int pivot, float[] walks) in pivots.Where(pivot => pivot.Point != point))
                    Pull(point, pivot, walks[point], 0.2f * Math.Min(1, MathF.Pow(reachMetres / walks[point], 2)));
                foreach (Reach link in graph.LinksOf(point))
                    Pull(point, link.Point, link.Micrometres / 1e6f, 0.5f);
            }
        }

        return at;

        // The place along the line between two pivots, if walks were straight.
        float Between(int first, int point)
        {
            ((_, float[] one), (int second, float[] other)) = (pivots[first % pivots.Count], pivots[(first + 1) % pivots.Count]);
            return (float)random.NextDouble()
                + (((one[point] * one[point]) - (other[point] * other[point])) / (2 * Math.Max(1, one[second])));
        }

        void Pull(int point, int anchor, float metres, float share)
        {
            Vector2 away = at[point] - at[anchor];
            at[point] += away * (share * ((metres / Math.Max(0.01f, away.Length())) - 1));
        }
    }

    private static List<(int Point, float[] Walks)> ChoosePivots(StreetGraph graph)
    {
        (var search, List<(int, float[])> pivots) = (new StreetSearch(graph), []);
        for (long[] toNearest = search.DistancesFrom(0); pivots.Count < Math.Min(Pivots, graph.PointCount);)
        {
            int farthest = Array.IndexOf(toNearest, toNearest.Max());
            long[] walks = search.DistancesFrom(farthest);
            toNearest = pivots.Count == 0 ? walks : [.. toNearest.Zip(walks, Math.Min)];
            pivots.Add((farthest, [.. walks.Select(walk => walk / 1e6f)]));
        }

        return pivots;
    }
}
