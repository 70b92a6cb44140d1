namespace Kerbside.Pricing.Streets;

/// <summary>
/// Distances from four far-flung points. They bound any distance from below and locate the centre, in linear space.
/// </summary>
internal sealed class Landmarks
{
    private readonly long[][] _distances = new long[4][];

    public Landmarks(StreetGraph graph)
    {
        var search = new StreetSearch(graph);
        long[] toNearest = search.DistancesFrom(0);
        for (int i = 0; i < _distances.Length; i++)
        {
            long[] distances = _distances[i] = search.DistancesFrom(Array.IndexOf(toNearest, toNearest.Max()));
            toNearest = i == 0 ? distances : [.. toNearest.Zip(distances, Math.Min)];
        }

        Centre = Enumerable.Range(0, graph.PointCount).MinBy(point => _distances.Max(distances => distances[point]));
    }

    /// <summary>The point whose farthest landmark is nearest.</summary>
    public int Centre { get; }

    /// <summary>Resets to −1 the radius of every point whose circle may hold <paramref name="changed"/>.</summary>
    public void ResetCirclesAround(int changed, Span<long> radii)
    {
        (long[] a, long[] b, long[] c, long[] d) = (_distances[0], _distances[1], _distances[2], _distances[3]);
        (long toA, long toB, long toC, long toD) = (a[changed], b[changed], c[changed], d[changed]);
        for (int point = 0; point < radii.Length; point++)
        {
            long radius = radii[point];
            if (
                Within(a[point] - toA, radius)
                && Within(b[point] - toB, radius)
                && Within(c[point] - toC, radius)
                && Within(d[point] - toD, radius)
            )
            {
                radii[point] = -1;
            }
        }
    }

    // One comparison in place of two. A radius of −1 passes, which resets what is reset already.
    private static bool Within(long difference, long radius) => (ulong)(difference + radius) <= (ulong)(2 * radius);
}
