using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>Made-up districts: a grid of blocks 100 to 140 m long, 85% of which have a bay every 6.5 m and a cabinet.</summary>
internal static class GridTown
{
    private const double BayMetres = 6.5;

    /// <param name="columns">Junctions from west to east.</param>
    /// <param name="rows">Junctions from south to north.</param>
    /// <param name="seed">Draws the blocks, and is the district's seed.</param>
    /// <param name="treeOfBays">If given, the streets are a tree of shortest paths from the middle, which grows until it has this many bays.</param>
    public static District Draw(int columns, int rows, long seed, int? treeOfBays = null)
    {
        var random = new SeededRandom(~seed);
        List<Point> points = [];
        List<Street> streets = [];
        List<Bay> bays = [];
        (int From, int To)[] blocks =
        [
            .. Enumerable
                .Range(0, columns * rows)
                .SelectMany(j =>
                    new[] { (j, j % columns + 1 < columns ? j + 1 : -1), (j, j / columns + 1 < rows ? j + columns : -1) }
                )
                .Where(block => block.Item2 >= 0),
        ];
        HashSet<string> known = [];
        foreach ((int from, int to) in treeOfBays is null ? blocks : Grow(blocks, columns, rows, random))
        {
            if (bays.Count == treeOfBays)
                break;
            double metres = 100 + (40 * random.NextDouble());
            int count = random.NextDouble() < 0.85 || bays.Count == 0 ? (int)(metres / BayMetres) - 1 : 0;
            double margin = (metres - ((count - 1) * BayMetres)) / 2;
            string last = Reach($"j{from}");
            for (int i = 0; i < count && bays.Count != treeOfBays; i++)
            {
                bays.Add(new Bay($"{bays.Count + 1}", Reach($"b{bays.Count + 1}"), $"block-{from}-{to}"));
                streets.Add(new Street(last, last = bays[^1].At, new Metres(i == 0 ? margin : BayMetres)));
            }

            streets.Add(new Street(last, Reach($"j{to}"), new Metres(count == 0 ? metres : margin)));
        }

        return new District(
            "grid",
            seed,
            new Tariff("AUD", new Rate(200), new Rate(9000), new Rate(5), 1.2),
            new PricingSettings(),
            points,
            streets,
            bays
        );

        string Reach(string id)
        {
            if (known.Add(id))
                points.Add(new Point(id));
            return id;
        }
    }

    // Fewest blocks from the middle junction first, with ties broken at random.
    private static IEnumerable<(int From, int To)> Grow((int From, int To)[] blocks, int columns, int rows, SeededRandom random)
    {
        (int column, int row) = ((columns - 1) / 2, (rows - 1) / 2);
        HashSet<int> reached = [(row * columns) + column];
        foreach ((int From, int To) block in blocks.OrderBy(block => Hops(block.From) + Hops(block.To) + random.NextDouble()))
        {
            if (reached.Add(block.From) | reached.Add(block.To))
                yield return block;
        }

        int Hops(int junction) => Math.Abs((junction % columns) - column) + Math.Abs((junction / columns) - row);
    }
}
