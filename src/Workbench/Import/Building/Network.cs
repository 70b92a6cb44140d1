using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Building;

/// <summary>A stretch of street between two of a network's points.</summary>
internal sealed record Link(int From, int To, double Metres)
{
    public int Beyond(int point) => From + To - point;
}

/// <summary>Where the surroundings of two bays' points meet.</summary>
/// <param name="Link">The link that joins them.</param>
/// <param name="One">The point with bays on one side.</param>
/// <param name="Other">That on the other side, which is the same point if the street loops back.</param>
/// <param name="Metres">The walk from one to the other across this link.</param>
internal sealed record Gap(Link Link, int One, int Other, double Metres);

/// <summary>A whole city's junctions, the points that have bays, and the streets between them.</summary>
internal sealed class Network
{
    // A link that is needed by no walk under twice this is more than this far beyond the district.
    private const double MarginMetres = 150;

    private readonly List<Block> _blocks;
    private readonly Dictionary<(int Block, int Slot), int> _numbers = [];
    private readonly List<List<Link>> _links = [];

    public Network(List<Block> blocks, IEnumerable<Placed> bays)
    {
        _blocks = blocks;
        ILookup<int, int> slots = bays.ToLookup(bay => bay.Block, bay => bay.Slot);
        for (int block = 0; block < blocks.Count; block++)
        {
            int[] stops = [.. slots[block].Append(0).Append(blocks[block].LastSlot).Distinct().Order()];
            foreach ((int from, int to) in stops.Zip(stops.Skip(1)))
            {
                var link = new Link(PointAt(block, from), PointAt(block, to), (to - from) * blocks[block].Spacing);
                _links[link.From].Add(link);
                _links[link.To].Add(link);
            }
        }
    }

    public List<Coordinate> Positions { get; } = [];

    public int PointOf(Placed bay) => PointAt(bay.Block, bay.Slot);

    /// <summary>The gaps between neighbours among these points, shortest first, as far as streets within a radius show them.</summary>
    public List<Gap> GapsBetween(IEnumerable<int> points, double radiusMetres) => GapsIn(Surround(points, radiusMetres));

    /// <summary>The streets that a district of these connected points needs: short walks, and whatever keeps it in one piece.</summary>
    public List<Link> StreetsFor(IReadOnlyList<int> points)
    {
        var numbers = points.Index().ToDictionary(point => point.Item, point => point.Index);
        for (double radius = MarginMetres; ; radius *= 4)
        {
            Dictionary<int, Visit> reached = Surround(points, radius);
            (var pieces, int left, HashSet<Link> kept) = (new Pieces(points.Count), points.Count, []);
            foreach (Gap gap in GapsIn(reached))
            {
                bool joins = pieces.Join(numbers[gap.One], numbers[gap.Other]);
                left -= joins ? 1 : 0;
                if (!joins && (gap.Metres > 2 * MarginMetres || gap.One == gap.Other))
                    continue;
                kept.Add(gap.Link);
                KeepWayBack(gap.Link.From);
                KeepWayBack(gap.Link.To);
            }

            if (left == 1)
                return kept.Count > 0 ? [.. kept] : [_links[points[0]].MinBy(link => link.Metres)!];

            void KeepWayBack(int point)
            {
                while (reached[point].By is { } link && kept.Add(link))
                    point = link.Beyond(point);
            }
        }
    }

    private int PointAt(int block, int slot)
    {
        (int, int) key =
            slot == 0 ? (-1, _blocks[block].From)
            : slot == _blocks[block].LastSlot ? (-1, _blocks[block].To)
            : (block, slot);
        if (_numbers.TryAdd(key, Positions.Count))
        {
            Positions.Add(_blocks[block].PositionOf(slot));
            _links.Add([]);
        }

        return _numbers[key];
    }

    /// <summary>Gives every point within the radius to the nearest of the sources.</summary>
    private Dictionary<int, Visit> Surround(IEnumerable<int> sources, double radiusMetres)
    {
        Dictionary<int, Visit> reached = [];
        var fringe = new PriorityQueue<(int Point, Visit Visit), (double, int)>(
            sources.Select(s => ((s, new Visit(s, 0, null)), (0.0, s)))
        );
        while (fringe.TryDequeue(out (int Point, Visit Visit) next, out _) && next.Visit.Metres <= radiusMetres)
        {
            if (!reached.TryAdd(next.Point, next.Visit))
                continue;
            foreach (Link link in _links[next.Point])
            {
                var visit = new Visit(next.Visit.Source, next.Visit.Metres + link.Metres, link);
                fringe.Enqueue((link.Beyond(next.Point), visit), (visit.Metres, link.Beyond(next.Point)));
            }
        }

        return reached;
    }

    private List<Gap> GapsIn(Dictionary<int, Visit> reached) =>
        [
            .. from near in reached
            from link in _links[near.Key]
            where link.From == near.Key && reached.ContainsKey(link.To)
            let far = reached[link.To]
            where link != near.Value.By && link != far.By
            let gap = new Gap(link, near.Value.Source, far.Source, near.Value.Metres + link.Metres + far.Metres)
            orderby gap.Metres
            select gap,
        ];

    private sealed record Visit(int Source, double Metres, Link? By);
}
