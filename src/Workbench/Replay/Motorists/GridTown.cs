using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Replay.Motorists;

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

    private readonly int _columns;
    private readonly int _rows;
    private readonly int? _maxBays;
    private readonly SeededRandom _random;
    private readonly HashSet<string> _pointIds = [];
    private readonly List<Point> _points = [];
    private readonly List<Street> _streets = [];
    private readonly List<Bay> _bays = [];

    private GridTown(int columns, int rows, long seed, int? maxBays)
    {
        _columns = columns;
        _rows = rows;
        _maxBays = maxBays;

        // The seed itself draws the district's grove, and the streets must not repeat those numbers.
        _random = new SeededRandom(~seed);
    }

    /// <summary>Every made-up district has this one.</summary>
    public static Tariff Tariff { get; } = new("AUD", new Rate(200), new Rate(9000), new Rate(5), 1.2);

    private bool HasEnoughBays => _bays.Count == _maxBays;

    private int MiddleColumn => (_columns - 1) / 2;

    private int MiddleRow => (_rows - 1) / 2;

    /// <param name="columns">Junctions from west to east.</param>
    /// <param name="rows">Junctions from south to north.</param>
    /// <param name="seed">Draws the blocks, and is the district's seed.</param>
    /// <param name="treeOfBays">
    /// If given, the streets are a tree of shortest paths from the middle, which grows until it has this many bays.
    /// </param>
    public static District Draw(int columns, int rows, long seed, int? treeOfBays = null)
    {
        var town = new GridTown(columns, rows, seed, treeOfBays);
        List<Block> blocks = treeOfBays is null ? town.AllBlocks() : town.TreeFromTheMiddle();
        foreach (Block block in blocks)
        {
            if (town.HasEnoughBays)
                break;
            town.Lay(block);
        }

        return new District("grid", seed, Tariff, new PricingSettings(), town._points, town._streets, town._bays);
    }

    private List<Block> AllBlocks()
    {
        List<Block> blocks = [];
        for (int row = 0; row < _rows; row++)
        {
            for (int column = 0; column < _columns; column++)
            {
                int junction = JunctionAt(column, row);
                if (column + 1 < _columns)
                    blocks.Add(new Block(junction, JunctionAt(column + 1, row)));
                if (row + 1 < _rows)
                    blocks.Add(new Block(junction, JunctionAt(column, row + 1)));
            }
        }

        return blocks;
    }

    /// <summary>Fewest blocks from the middle junction first, with ties broken at random.</summary>
    private List<Block> TreeFromTheMiddle()
    {
        List<Block> blocks = AllBlocks();
        Dictionary<Block, double> ranks = [];
        foreach (Block block in blocks)
            ranks[block] = BlocksFromTheMiddle(block.From) + BlocksFromTheMiddle(block.To) + _random.NextDouble();

        List<Block> tree = [];
        HashSet<int> reached = [JunctionAt(MiddleColumn, MiddleRow)];
        foreach (Block block in blocks.OrderBy(block => ranks[block]))
        {
            if (reached.Contains(block.From) && reached.Contains(block.To))
                continue;

            reached.Add(block.From);
            reached.Add(block.To);
            tree.Add(block);
        }

        return tree;
    }

    private int JunctionAt(int column, int row) => (row * _columns) + column;

    private int BlocksFromTheMiddle(int junction)
    {
        int column = junction % _columns;
        int row = junction / _columns;
        return Math.Abs(column - MiddleColumn) + Math.Abs(row - MiddleRow);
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

    /// <summary>The street between two neighbouring junctions, which are numbered row by row.</summary>
    private readonly record struct Block(int From, int To);
}
