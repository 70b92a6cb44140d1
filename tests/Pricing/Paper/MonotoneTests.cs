using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 2 of the paper: monotone algorithms are exactly those that can be posted as prices.</summary>
public class MonotoneTests
{
    private const int Draws = 3000;

    [Fact]
    public void Every_monotone_partition_has_prices_under_which_each_vertex_strictly_prefers_its_leader()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = SmallTree(random);
            MonotonePartition partition = RandomPartition(tree, random);

            IReadOnlyList<long?> prices = partition.Prices();

            Assert.Equal(0, prices.Min());
            foreach (int vertex in VerticesOf(tree))
                Assert.Equal([partition.LeaderOf(vertex)], RationalDriver.BestChoices(tree, prices, vertex));
        }
    }

    [Fact]
    public void Any_prices_induce_a_monotone_algorithm()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = SmallTree(random);
            long?[] prices = new long?[tree.Count];
            foreach (int vertex in VerticesOf(tree))
            {
                if (vertex == 0 || random.NextIndex(3) == 0)
                    prices[vertex] = random.NextIndex(12) - 4;
            }

            var partition = MonotonePartition.FromPrices(tree, prices);

            foreach (int vertex in VerticesOf(tree))
                Assert.Contains(partition.LeaderOf(vertex), RationalDriver.BestChoices(tree, prices, vertex));
            var odds = new MatchOdds(tree, (vertex, server) => ShareLedBy(server, vertex, [partition]));
            Assert.Null(odds.FindCounterexample());
        }
    }

    [Fact]
    public void An_algorithm_whose_matches_cross_has_a_counterexample_and_cannot_be_sampled()
    {
        var path = new MetricTree([-1, 0, 1, 2], [0, 1, 1, 1]);
        int[] crossing = [0, 3, 0, 3];
        var odds = new MatchOdds(path, (vertex, server) => crossing[vertex] == server ? 1 : 0);

        Assert.Equal(new Counterexample(Server: 0, Farther: 2, Nearer: 1), odds.FindCounterexample());
        Assert.Throws<InvalidOperationException>(() => odds.Sample(new SeededRandom(1)));
        Assert.Throws<ArgumentException>(() => new MonotonePartition(path, crossing));
    }

    [Fact]
    public void The_sampler_gives_each_leader_with_the_odds_of_any_monotone_distribution()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = SmallTree(random);
            MonotonePartition[] mixture = [.. Enumerable.Range(0, 4).Select(_ => RandomPartition(tree, random))];
            double OddsInMixture(int vertex, int server) => ShareLedBy(server, vertex, mixture);

            MonotonePartition[] drawn = [.. new MatchOdds(tree, OddsInMixture).Sample(random).Take(Draws)];

            AssertShares(tree, drawn, OddsInMixture);
        }
    }

    [Fact]
    public void Harmonic_sends_a_driver_where_a_random_walk_first_meets_a_free_bay()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = SmallTree(random);
            int[] freeBays = new int[tree.Count];
            foreach (int vertex in VerticesOf(tree))
            {
                if (vertex == tree.Count - 1 || random.NextIndex(3) == 0)
                    freeBays[vertex] = 1;
            }

            MonotonePartition[] drawn = [.. Enumerable.Range(0, Draws).Select(_ => DrawHarmonic(tree, freeBays, random))];

            double[][] oddsByServer = [.. VerticesOf(tree).Select(server => OddsOfMeetingFirst(server, tree, freeBays))];
            AssertShares(tree, drawn, (vertex, server) => oddsByServer[server][vertex]);
        }
    }

    private static IEnumerable<int> VerticesOf(MetricTree tree) => Enumerable.Range(0, tree.Count);

    private static MetricTree SmallTree(SeededRandom random) => Towns.Tree(random, count: 2 + random.NextIndex(11), longest: 5);

    private static double ShareLedBy(int server, int vertex, MonotonePartition[] partitions) =>
        (double)partitions.Count(partition => partition.LeaderOf(vertex) == server) / partitions.Length;

    private static void AssertShares(MetricTree tree, MonotonePartition[] drawn, Func<int, int, double> odds)
    {
        foreach (int vertex in VerticesOf(tree))
        {
            foreach (int server in VerticesOf(tree))
            {
                int led = drawn.Count(partition => partition.LeaderOf(vertex) == server);
                Samples.AssertShare(odds(vertex, server), led, drawn.Length, $"partitions that send {vertex} to {server}");
            }
        }
    }

    private static MonotonePartition RandomPartition(MetricTree tree, SeededRandom random)
    {
        int[] topOfPart = new int[tree.Count];
        for (int vertex = 1; vertex < tree.Count; vertex++)
        {
            bool isCutAbove = random.NextIndex(3) == 0;
            topOfPart[vertex] = isCutAbove ? vertex : topOfPart[tree.ParentOf(vertex)];
        }

        Dictionary<int, int> leaderByTop = [];
        foreach (IGrouping<int, int> part in VerticesOf(tree).GroupBy(vertex => topOfPart[vertex]))
            leaderByTop[part.Key] = part.ElementAt(random.NextIndex(part.Count()));
        return new MonotonePartition(tree, topOfPart.Select(top => leaderByTop[top]));
    }

    private static MonotonePartition DrawHarmonic(MetricTree tree, int[] freeBays, SeededRandom random)
    {
        int[] leaders = new int[tree.Count];
        new HarmonicDraws(tree, random).Partition(freeBays, leaders);
        return new MonotonePartition(tree, leaders);
    }

    /// <summary>By vertex. Where no bay is free, the odds are the mean of the neighbours', weighted by conductance.</summary>
    private static double[] OddsOfMeetingFirst(int server, MetricTree tree, int[] freeBays)
    {
        const int Sweeps = 1500;
        int[][] neighbours = [.. VerticesOf(tree).Select(vertex => NeighboursOf(vertex, tree))];
        int[] fullVertices = [.. VerticesOf(tree).Where(vertex => freeBays[vertex] == 0)];
        double[] odds = new double[tree.Count];
        odds[server] = freeBays[server];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (int vertex in fullVertices)
            {
                double weightedOdds = neighbours[vertex].Sum(next => odds[next] / tree.Distance(vertex, next));
                double conductance = neighbours[vertex].Sum(next => 1.0 / tree.Distance(vertex, next));
                odds[vertex] = weightedOdds / conductance;
            }
        }

        return odds;
    }

    private static int[] NeighboursOf(int vertex, MetricTree tree) =>
        [.. VerticesOf(tree).Where(other => tree.ParentOf(other) == vertex || tree.ParentOf(vertex) == other)];
}
