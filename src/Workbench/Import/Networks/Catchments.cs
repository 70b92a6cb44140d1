namespace Kerbside.Workbench.Import.Networks;

/// <summary>
/// Gives every point within a radius to the nearest of some sources, by Dijkstra's search from all of them at once.
/// </summary>
internal sealed class Catchments
{
    private readonly Network _network;
    private readonly Dictionary<int, Visit> _visits = [];

    public Catchments(Network network, IEnumerable<int> sources, double radiusMetres)
    {
        _network = network;
        IEnumerable<Visit> starts = sources.Select(source => new Visit(source, source, Metres: 0, ArrivedBy: null));
        var fringe = new PriorityQueue<Visit, Visit>(starts.Select(start => (start, start)));
        while (fringe.Count > 0)
        {
            Visit visit = fringe.Dequeue();
            if (visit.Metres > radiusMetres)
                break;
            if (!_visits.TryAdd(visit.Point, visit))
                continue;

            foreach (Link link in network.LinksAt(visit.Point))
            {
                var onward = new Visit(link.OtherEnd(visit.Point), visit.Source, visit.Metres + link.Metres, link);
                fringe.Enqueue(onward, onward);
            }
        }
    }

    /// <summary>
    /// The gaps between neighbouring sources, shortest first, as far as the streets within the radius show them.
    /// </summary>
    public List<Gap> FindGaps()
    {
        List<Gap> gaps = [];
        foreach (Visit near in _visits.Values)
        {
            foreach (Link link in _network.LinksAt(near.Point))
            {
                // Each link is met from both of its ends, and counts from its start.
                if (link.From != near.Point || !_visits.TryGetValue(link.To, out Visit? far))
                    continue;

                bool leadsToASource = link == near.ArrivedBy || link == far.ArrivedBy;
                if (!leadsToASource)
                    gaps.Add(new Gap(link, near.Source, far.Source, near.Metres + link.Metres + far.Metres));
            }
        }

        return [.. gaps.OrderBy(gap => gap.Metres)];
    }

    /// <summary>The links from a point within the radius back to its source.</summary>
    public IEnumerable<Link> WalkToSource(int point)
    {
        Visit visit = _visits[point];
        while (visit.ArrivedBy is not null)
        {
            yield return visit.ArrivedBy;
            visit = _visits[visit.ArrivedBy.OtherEnd(visit.Point)];
        }
    }

    /// <summary>A walk from a source to a point. The shortest sorts first, and then that to the lowest point.</summary>
    private sealed record Visit(int Point, int Source, double Metres, Link? ArrivedBy) : IComparable<Visit>
    {
        public int CompareTo(Visit? other)
        {
            int byLength = Metres.CompareTo(other!.Metres);
            return byLength != 0 ? byLength : Point.CompareTo(other.Point);
        }
    }
}
