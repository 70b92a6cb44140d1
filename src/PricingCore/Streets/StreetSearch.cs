namespace Kerbside.Pricing.Streets;

/// <summary>Dijkstra's search, a point at a time. Reusable, and allocates nothing once warm.</summary>
internal sealed class StreetSearch(StreetGraph graph)
{
    private readonly PriorityQueue<int, Reach> _fringe = new(256);
    private readonly long[] _best = new long[graph.PointCount];
    private readonly long[] _seenInSearch = new long[graph.PointCount];
    private long _search;

    /// <summary>The point before the one that <see cref="Next"/> last gave, on its shortest walk; −1 at the start.</summary>
    public int CameFrom { get; private set; }

    public void Start(int point)
    {
        _search++;
        _fringe.Clear();
        Offer(point, 0, from: -1);
    }

    /// <summary>Gives the nearest point not given yet.</summary>
    public bool Next(out Reach nearest)
    {
        while (_fringe.TryDequeue(out int from, out nearest))
        {
            if (nearest.Micrometres > _best[nearest.Point])
                continue;
            CameFrom = from;
            foreach (Reach link in graph.LinksOf(nearest.Point))
                Offer(link.Point, nearest.Micrometres + link.Micrometres, nearest.Point);
            return true;
        }

        return false;
    }

    /// <summary>Micrometres to every point; <see cref="long.MaxValue"/> where there is no way.</summary>
    public long[] DistancesFrom(int point)
    {
        long[] distances = new long[graph.PointCount];
        Array.Fill(distances, long.MaxValue);
        Start(point);
        while (Next(out Reach reach))
            distances[reach.Point] = reach.Micrometres;
        return distances;
    }

    private void Offer(int point, long micrometres, int from)
    {
        if (_seenInSearch[point] == _search && _best[point] <= micrometres)
            return;
        _seenInSearch[point] = _search;
        _best[point] = micrometres;
        _fringe.Enqueue(from, new Reach(point, micrometres));
    }
}
