using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 2 of the paper: monotone algorithms are exactly those that can be posted as prices.</summary>
public class MonotoneTests
{
    [Fact]
    public void Every_monotone_partition_has_prices_under_which_each_vertex_strictly_prefers_its_leader()
    {
        foreach ((MetricTree tree, SeededRandom random) in Trees(300))
        {
            MonotonePartition partition = RandomPartition(tree, random);
            IReadOnlyList<long?> prices = partition.Prices();
            Assert.Equal(0, prices.Min());
            Assert.All(Vertices(tree), v => Assert.Equal([partition.LeaderOf(v)], Cheapest(tree, prices, v)));
        }
    }

    [Fact]
    public void Any_prices_induce_a_monotone_algorithm()
    {
        foreach ((MetricTree tree, SeededRandom random) in Trees(300))
        {
            long?[] prices =
            [
                .. Vertices(tree).Select(v => v == 0 || random.NextIndex(3) == 0 ? random.NextIndex(12) - 4 : (long?)null),
            ];
            var partition = MonotonePartition.FromPrices(tree, prices);
            Assert.All(Vertices(tree), v => Assert.Contains(partition.LeaderOf(v), Cheapest(tree, prices, v)));
            Assert.Null(new MatchOdds(tree, (v, server) => partition.LeaderOf(v) == server ? 1 : 0).FindCounterexample());
        }
    }

    [Fact]
    public void An_algorithm_whose_matches_cross_has_a_counterexample_and_cannot_be_sampled()
    {
        var path = new MetricTree([-1, 0, 1, 2], [0, 1, 1, 1]);
        int[] crossing = [0, 3, 0, 3];
        var odds = new MatchOdds(path, (v, server) => crossing[v] == server ? 1 : 0);
        Assert.Equal(new Counterexample(Server: 0, Farther: 2, Nearer: 1), odds.FindCounterexample());
        Assert.Throws<InvalidOperationException>(() => odds.Sample(new SeededRandom(1)));
        Assert.Throws<ArgumentException>(() => new MonotonePartition(path, crossing));
    }

    [Fact]
    public void The_sampler_gives_each_leader_with_the_odds_of_any_monotone_distribution()
    {
        foreach ((MetricTree tree, SeededRandom random) in Trees(25))
        {
            MonotonePartition[] mixture = [.. Enumerable.Range(0, 4).Select(_ => RandomPartition(tree, random))];
            MonotonePartition[] drawn =
            [
                .. new MatchOdds(tree, (v, server) => Share(mixture, v, server)).Sample(random).Take(3000),
            ];
            AssertShares(tree, drawn, (v, server) => Share(mixture, v, server));
        }
    }

    [Fact]
    public void Harmonic_sends_a_driver_where_a_random_walk_first_meets_a_free_bay()
    {
        foreach ((MetricTree tree, SeededRandom random) in Trees(25))
        {
            int[] free = [.. Vertices(tree).Select(v => v == tree.Count - 1 || random.NextIndex(3) == 0 ? 1 : 0)];
            double[][] hits = [.. Vertices(tree).Select(server => HittingOdds(tree, free, server))];
            MonotonePartition[] drawn =
            [
                .. Enumerable
                    .Range(0, 3000)
                    .Select(_ =>
                    {
                        int[] leaders = new int[tree.Count];
                        new HarmonicDraws(tree, random).Partition(free, leaders);
                        return new MonotonePartition(tree, leaders);
                    }),
            ];
            AssertShares(tree, drawn, (v, server) => hits[server][v]);
        }
    }

    internal static int[] Cheapest(MetricTree tree, IReadOnlyList<long?> prices, int from) =>
        [
            .. Vertices(tree)
                .Where(to => prices[to] is not null)
                .GroupBy(to => tree.Distance(from, to) + prices[to])
                .MinBy(cost => cost.Key)!,
        ];

    private static IEnumerable<int> Vertices(MetricTree tree) => Enumerable.Range(0, tree.Count);

    private static IEnumerable<(MetricTree, SeededRandom)> Trees(int count) =>
        Enumerable
            .Range(0, count)
            .Select(seed => new SeededRandom(seed))
            .Select(random => (Towns.Tree(random, 2 + random.NextIndex(11), 5), random));

    private static double Share(MonotonePartition[] partitions, int vertex, int server) =>
        partitions.Average(partition => partition.LeaderOf(vertex) == server ? 1.0 : 0);

    // The tolerance is over four standard errors, and nothing at all where the odds are zero.
    private static void AssertShares(MetricTree tree, MonotonePartition[] drawn, Func<int, int, double> odds)
    {
        foreach ((int v, int server) in Vertices(tree).SelectMany(v => Vertices(tree).Select(server => (v, server))))
            Assert.Equal(odds(v, server), Share(drawn, v, server), odds(v, server) == 0 ? 0 : 0.04);
    }

    private static MonotonePartition RandomPartition(MetricTree tree, SeededRandom random)
    {
        int[] tops = new int[tree.Count];
        for (int v = 1; v < tree.Count; v++)
            tops[v] = random.NextIndex(3) == 0 ? v : tops[tree.ParentOf(v)];
        var leaders = Vertices(tree)
            .GroupBy(v => tops[v])
            .ToDictionary(part => part.Key, part => part.ElementAt(random.NextIndex(part.Count())));
        return new MonotonePartition(tree, tops.Select(top => leaders[top]));
    }

    private static double[] HittingOdds(MetricTree tree, int[] free, int server)
    {
        double[] odds = [.. Vertices(tree).Select(v => v == server ? (double)free[v] : 0)];
        int[][] neighbours =
        [
            .. Vertices(tree).Select(v => Vertices(tree).Where(w => tree.ParentOf(w) == v || tree.ParentOf(v) == w).ToArray()),
        ];
        for (int sweep = 0; sweep < 1500; sweep++)
        {
            foreach (int v in Vertices(tree).Where(v => free[v] == 0))
            {
                odds[v] =
                    neighbours[v].Sum(w => odds[w] / tree.Distance(v, w)) / neighbours[v].Sum(w => 1.0 / tree.Distance(v, w));
            }
        }

        return odds;
    }
}
