using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Replay.Grids;

/// <summary>
/// Made-up districts: a grid of blocks 100 to 140 m long, 85% of which have a bay every 6.5 m and a cabinet. The library's
/// pinned prices are taken on these, so a seed must always give the same district.
/// </summary>
internal sealed class GridTown
{
    private const double ShortestBlockMetres = 100;
    private const double BlockSpreadMetres = 40;
    private const double ShareOfBlocksWithBays = 0.85;
    private const double BayMetres = 6.5;

    private readonly long _seed;
    private readonly int? _maxBays;
    private readonly SeededRandom _random;
    private readonly HashSet<string> _pointIds = [];
    private readonly List<Point> _points = [];
    private readonly List<Street> _streets = [];
    private readonly List<Bay> _bays = [];

    private GridTown(long seed, int? maxBays)
    {
        _seed = seed;
        _maxBays = maxBays;

        // The seed itself draws the district's grove, and the streets must not repeat those numbers.
        _random = new SeededRandom(~seed);
    }

    /// <summary>Every made-up district has this one.</summary>
    public static Tariff Tariff { get; } = new("AUD", new Rate(200), new Rate(9000), new Rate(5), 1.2);

    private bool HasEnoughBays => _bays.Count == _maxBays;

    /// <param name="columns">Junctions from west to east.</param>
    /// <param name="rows">Junctions from south to north.</param>
    /// <param name="seed">Draws the blocks, and is the district's seed.</param>
    public static District Draw(int columns, int rows, long seed) =>
        new GridTown(seed, maxBays: null).Build(new BlockGrid(columns, rows).AllBlocks());

    /// <summary>A district without loops, which grows from its middle until it has so many bays.</summary>
    public static District DrawTree(TreeShape shape, int bays, long seed)
    {
        var town = new GridTown(seed, bays);
        return town.Build(BlockGrid.Tree(shape, town._random));
    }

    private District Build(List<Block> blocks)
    {
        foreach (Block block in blocks)
        {
            if (HasEnoughBays)
                break;
            Lay(block);
        }

        return new District("grid", _seed, Tariff, new PricingSettings(), _points, _streets, _bays);
    }

    private void Lay(Block block)
    {
        double blockMetres = ShortestBlockMetres + (BlockSpreadMetres * _random.NextDouble());
        bool drawsBays = _random.NextDouble() < ShareOfBlocksWithBays;
        string start = AddPoint($"j{block.From}");

        // A district must have bays, so its first block always does.
        if (drawsBays || _bays.Count == 0)
            LayWithBays(block, start, blockMetres);
        else
            AddStreet(start, AddPoint($"j{block.To}"), blockMetres);
    }

    private void LayWithBays(Block block, string start, double blockMetres)
    {
        int bayCount = (int)(blockMetres / BayMetres) - 1;
        double marginMetres = (blockMetres - ((bayCount - 1) * BayMetres)) / 2;
        string previous = start;
        for (int i = 0; i < bayCount && !HasEnoughBays; i++)
        {
            int number = _bays.Count + 1;
            string point = AddPoint($"b{number}");
            _bays.Add(new Bay($"{number}", point, $"block-{block.From}-{block.To}"));
            AddStreet(previous, point, i == 0 ? marginMetres : BayMetres);
            previous = point;
        }

        AddStreet(previous, AddPoint($"j{block.To}"), marginMetres);
    }

    /// <summary>Adds a point unless it is there already, and gives its id back.</summary>
    private string AddPoint(string id)
    {
        if (_pointIds.Add(id))
            _points.Add(new Point(id));
        return id;
    }

    private void AddStreet(string from, string to, double metres) => _streets.Add(new Street(from, to, new Metres(metres)));
}
