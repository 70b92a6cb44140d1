using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 3 of the paper: TreeMatch, the monotone matching algorithm that is built on TreeSearch.</summary>
public class TreeMatchTests
{
    private const int Seeds = 300;
    private const int Vertices = 24;

    [Fact]
    public void TreeMatch_moves_as_TreeSearch_does_step_by_step_on_the_same_random_numbers()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            Cascade cascade = Cascades.Mixed(seed, Vertices);
            var random = SeededRandom.Scrambled(seed);
            var match = new TreeMatch(cascade.Tree, cascade.Servers, Cascades.Epsilon, random);

            AssertMovesAsTreeSearch(cascade, match.Match, random, SeededRandom.Scrambled(seed));

            Assert.False(match.HasDeviated);
        }
    }

    [Fact]
    public void GroveMatch_on_one_canopy_moves_as_TreeSearch_does()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            Cascade cascade = Cascades.Mixed(seed, Vertices);
            var random = SeededRandom.Scrambled(seed);
            var match = new GroveMatch(Routes.OneCanopy(cascade.Tree), cascade.Servers, Cascades.Epsilon, random);

            AssertMovesAsTreeSearch(cascade, match.Match, random, SeededRandom.Scrambled(seed));
        }
    }

    [Fact]
    public void TreeMatch_takes_its_experts_from_the_initial_servers()
    {
        // Vertex 1 has three leaves, which fill before any driver is displaced. Among the servers that are left, 1 and 2 are the
        // only leaf-spots, and experts taken from those would make them equally likely.
        const int Draws = 3000;
        var tree = new MetricTree([-1, 0, 0, 1, 1, 1], [0, 1, 1, 1, 1, 1]);
        var random = new SeededRandom(0);

        int[] servers = Samples.Draw(Draws, ServeRootOnceLeavesAreFull);

        Samples.AssertShare(3.0 / 4, servers.Count(server => server == 1), Draws, "drivers sent to vertex 1");

        int ServeRootOnceLeavesAreFull()
        {
            var match = new TreeMatch(tree, [0, 1, 1, 1, 1, 1], Cascades.Epsilon, random);
            for (int leaf = 3; leaf < tree.Count; leaf++)
                match.Match(leaf);
            return match.Match(0);
        }
    }

    [Fact]
    public void TreeMatch_is_monotone_on_any_requests_and_greedy_once_they_deviate()
    {
        int greedyMatches = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var instance = new SearchInstance(seed, vertices: 14);
            MetricTree tree = instance.Tree;
            SeededRandom random = instance.Random;
            int[] freeServers = [.. instance.IsSpot.Select(isSpot => isSpot ? 1 + random.NextIndex(2) : 0)];
            var match = new TreeMatch(tree, freeServers, Cascades.Epsilon, random);
            while (freeServers.Sum() > 0)
            {
                int request = random.NextIndex(tree.Count);
                bool hadDeviated = match.HasDeviated;
                IReadOnlyList<long?> prices = match.Partition().Prices();

                int server = match.Match(request);

                Assert.Equal([server], RationalDriver.BestChoices(tree, prices, request));
                if (hadDeviated)
                {
                    Assert.Contains(server, RationalDriver.BestChoices(tree, RationalDriver.FlatPrices(freeServers), request));
                    greedyMatches++;
                }

                Assert.True(freeServers[server] > 0);
                freeServers[server]--;
            }
        }

        Assert.True(greedyMatches > 500);
    }

    /// <summary>Two cars that are at one spot after every step, whatever numbers they share, have one law.</summary>
    private static void AssertMovesAsTreeSearch(
        Cascade cascade,
        Func<int, int> match,
        SeededRandom matchRandom,
        SeededRandom searchRandom
    )
    {
        var search = new TreeSearch(cascade.Tree, cascade.IsSpot, cascade.Start, Cascades.Epsilon, searchRandom);
        Assert.Equal(search.Car, match(cascade.Start));
        foreach ((int step, int request) in cascade.Requests.Index())
        {
            CatchUp(searchRandom, matchRandom);
            bool jumps = cascade.Decommissions(step) && search.Decommission(request);
            Assert.Equal(jumps ? search.Car : request, match(request));
        }
    }

    /// <summary>
    /// A matching draws the car's move before it knows the request, so in a step it may use one number that a search does not.
    /// This leaves two generators of one seed at the same place again.
    /// </summary>
    private static void CatchUp(SeededRandom behind, SeededRandom ahead)
    {
        ulong next = ahead.NextBits();
        if (behind.NextBits() != next)
            Assert.Equal(next, behind.NextBits());
    }
}
