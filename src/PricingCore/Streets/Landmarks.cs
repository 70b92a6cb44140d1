namespace Kerbside.Pricing.Streets;

/// <summary>
/// Distances from four far-flung points. They bound any distance from below and locate the centre, in linear space.
/// </summary>
internal sealed class Landmarks
{
    /// <summary>The radius of a circle that has been reset.</summary>
    public const long NoCircle = -1;

    // ResetCirclesAround names each of them, which is faster than a loop.
    private const int Count = 4;

    private readonly long[][] _distances = new long[Count][];

    public Landmarks(StreetGraph graph)
    {
        // The first is the farthest from an arbitrary point, and each of the others is the farthest from those before it.
        var search = new StreetSearch(graph);
        _distances[0] = search.DistancesFrom(Farthest(search.DistancesFrom(0)));
        long[] toNearestLandmark = _distances[0];
        for (int i = 1; i < Count; i++)
        {
            _distances[i] = search.DistancesFrom(Farthest(toNearestLandmark));
            toNearestLandmark = [.. toNearestLandmark.Zip(_distances[i], Math.Min)];
        }

        Centre = Enumerable.Range(0, graph.PointCount).MinBy(ToFarthestLandmark);
    }

    /// <summary>The point whose farthest landmark is nearest.</summary>
    public int Centre { get; }

    /// <summary>Resets the radius of every point whose circle may hold <paramref name="changed"/>.</summary>
    /// <remarks>Two points are at least as far apart as their distances from any landmark differ.</remarks>
    public void ResetCirclesAround(int changed, Span<long> radii)
    {
        long[] first = _distances[0];
        long[] second = _distances[1];
        long[] third = _distances[2];
        long[] fourth = _distances[3];
        long changedToFirst = first[changed];
        long changedToSecond = second[changed];
        long changedToThird = third[changed];
        long changedToFourth = fourth[changed];
        for (int point = 0; point < radii.Length; point++)
        {
            long radius = radii[point];
            if (
                IsWithin(first[point] - changedToFirst, radius)
                && IsWithin(second[point] - changedToSecond, radius)
                && IsWithin(third[point] - changedToThird, radius)
                && IsWithin(fourth[point] - changedToFourth, radius)
            )
            {
                radii[point] = NoCircle;
            }
        }
    }

    private static int Farthest(long[] distances) => Array.IndexOf(distances, distances.Max());

    // One comparison in place of two. NoCircle may pass, which resets what is reset already.
    private static bool IsWithin(long difference, long radius) => (ulong)(difference + radius) <= (ulong)(2 * radius);

    private long ToFarthestLandmark(int point) => _distances.Max(distances => distances[point]);
}
