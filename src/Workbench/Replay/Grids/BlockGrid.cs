using Kerbside.Pricing.Chance;

namespace Kerbside.Workbench.Replay.Grids;

/// <summary>
/// A grid of junctions, and ways to choose blocks of it. In each list, every block of a tree joins those before it.
/// </summary>
/// <param name="columns">Junctions from west to east.</param>
/// <param name="rows">Junctions from south to north.</param>
internal sealed class BlockGrid(int columns, int rows)
{
    // Far more blocks than any made-up tree needs for its bays.
    private const int WideGrid = 41;

    private const double StragglingBranchChance = 0.2;

    private int Middle => JunctionAt((columns - 1) / 2, (rows - 1) / 2);

    public static List<Block> Tree(TreeShape shape, SeededRandom random) =>
        shape switch
        {
            TreeShape.Compact => new BlockGrid(columns: 6, rows: 5).ShortestPaths(random),
            TreeShape.Line => new BlockGrid(WideGrid, rows: 1).ShortestPaths(random),
            TreeShape.Star => new BlockGrid(WideGrid, WideGrid).Star(random),
            TreeShape.Comb => new BlockGrid(WideGrid, rows: 3).Comb(random),
            TreeShape.Straggling => new BlockGrid(WideGrid, WideGrid).Straggle(random),
        };

    public List<Block> AllBlocks()
    {
        List<Block> blocks = [];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                int junction = JunctionAt(column, row);
                if (column + 1 < columns)
                    blocks.Add(new Block(junction, JunctionAt(column + 1, row)));
                if (row + 1 < rows)
                    blocks.Add(new Block(junction, JunctionAt(column, row + 1)));
            }
        }

        return blocks;
    }

    private List<Block> ShortestPaths(SeededRandom random) => GrowFromTheMiddle(AllBlocks(), random);

    private List<Block> Star(SeededRandom random) =>
        GrowFromTheMiddle([.. AllBlocks().Where(block => IsOnMiddleRow(block) || IsOnMiddleColumn(block))], random);

    private List<Block> Comb(SeededRandom random) =>
        GrowFromTheMiddle([.. AllBlocks().Where(block => IsOnMiddleRow(block) || RunsNorth(block))], random);

    /// <summary>Fewest blocks from the middle junction first, with ties broken at random.</summary>
    private List<Block> GrowFromTheMiddle(List<Block> blocks, SeededRandom random)
    {
        Dictionary<Block, double> ranks = [];
        foreach (Block block in blocks)
            ranks[block] = BlocksFromTheMiddle(block.From) + BlocksFromTheMiddle(block.To) + random.NextDouble();

        List<Block> tree = [];
        HashSet<int> reached = [Middle];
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

    private List<Block> Straggle(SeededRandom random)
    {
        List<Block> blocks = AllBlocks();
        List<Block> tree = [];
        List<int> reached = [Middle];
        int tip = Middle;
        while (tree.Count < WideGrid)
        {
            int[] onward = [.. NeighboursOf(tip, blocks).Except(reached)];
            if (onward.Length == 0 || random.NextDouble() < StragglingBranchChance)
            {
                tip = reached[random.NextIndex(reached.Count)];
                continue;
            }

            int next = onward[random.NextIndex(onward.Length)];
            tree.Add(new Block(tip, next));
            reached.Add(next);
            tip = next;
        }

        return tree;
    }

    private static IEnumerable<int> NeighboursOf(int junction, List<Block> blocks)
    {
        IEnumerable<int> later = blocks.Where(block => block.From == junction).Select(block => block.To);
        IEnumerable<int> earlier = blocks.Where(block => block.To == junction).Select(block => block.From);
        return later.Concat(earlier);
    }

    private int JunctionAt(int column, int row) => (row * columns) + column;

    private bool RunsNorth(Block block) => block.To - block.From == columns;

    private bool IsOnMiddleRow(Block block) => !RunsNorth(block) && block.From / columns == Middle / columns;

    private bool IsOnMiddleColumn(Block block) => RunsNorth(block) && block.From % columns == Middle % columns;

    private int BlocksFromTheMiddle(int junction)
    {
        int columnsAway = Math.Abs((junction % columns) - (Middle % columns));
        int rowsAway = Math.Abs((junction / columns) - (Middle / columns));
        return columnsAway + rowsAway;
    }
}
