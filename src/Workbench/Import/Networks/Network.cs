using Kerbside.Workbench.Import.Centrelines;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Networks;

/// <summary>
/// A whole city's points and the links between them. A point is a junction, or a slot that has bays. Points are numbered in the
/// order of the blocks, so the same files always give the same numbers.
/// </summary>
internal sealed class Network
{
    private readonly List<Block> _blocks;
    private readonly Dictionary<Place, int> _pointAtPlace = [];
    private readonly List<Coordinate> _positions = [];
    private readonly List<List<Link>> _linksAtPoint = [];
    private readonly Dictionary<Link, BlockSpan> _spanOfLink = [];

    public Network(List<Block> blocks, IEnumerable<PlacedBay> bays)
    {
        _blocks = blocks;
        ILookup<int, int> slotsWithBays = bays.ToLookup(bay => bay.Block, bay => bay.Slot);
        for (int block = 0; block < blocks.Count; block++)
            AddBlock(block, slotsWithBays[block]);
    }

    public int PointOf(PlacedBay bay) => _pointAtPlace[PlaceOf(bay.Block, bay.Slot)];

    /// <summary>Whether a bay is on the left of its block, going from the block's start.</summary>
    public bool IsOnLeft(PlacedBay bay) => _blocks[bay.Block].MetresLeftOf(bay.Row.Position!) > 0;

    public Coordinate PositionOf(int point) => _positions[point];

    public IReadOnlyList<Link> LinksAt(int point) => _linksAtPoint[point];

    public BlockSpan SpanOf(Link link) => _spanOfLink[link];

    private void AddBlock(int block, IEnumerable<int> slotsWithBays)
    {
        double spacing = _blocks[block].SpacingMetres;
        int[] junctionSlots = [0, _blocks[block].LastSlot];
        int[] slots = [.. slotsWithBays.Union(junctionSlots).Order()];
        for (int i = 1; i < slots.Length; i++)
        {
            int from = FindOrAddPoint(block, slots[i - 1]);
            int to = FindOrAddPoint(block, slots[i]);
            double metres = (slots[i] - slots[i - 1]) * spacing;
            var link = new Link(from, to, metres);
            _linksAtPoint[from].Add(link);
            _linksAtPoint[to].Add(link);
            _spanOfLink.TryAdd(link, new BlockSpan(block, slots[i - 1] * spacing, slots[i] * spacing));
        }
    }

    private int FindOrAddPoint(int block, int slot)
    {
        Place place = PlaceOf(block, slot);
        if (_pointAtPlace.TryGetValue(place, out int known))
            return known;

        int point = _positions.Count;
        _pointAtPlace.Add(place, point);
        _positions.Add(_blocks[block].PositionOf(slot));
        _linksAtPoint.Add([]);
        return point;
    }

    private Place PlaceOf(int block, int slot)
    {
        if (slot == 0)
            return new Junction(_blocks[block].From);
        if (slot == _blocks[block].LastSlot)
            return new Junction(_blocks[block].To);
        return new InnerSlot(block, slot);
    }

    private abstract record Place;

    /// <summary>It is one place, whichever of its blocks it is reached by.</summary>
    private sealed record Junction(int Node) : Place;

    private sealed record InnerSlot(int Block, int Slot) : Place;
}
