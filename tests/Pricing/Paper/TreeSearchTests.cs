using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 3 of the paper: TreeSearch, and the TreeMatch that is built on it.</summary>
public class TreeSearchTests
{
    [Fact]
    public void The_prologue_climbs_and_makes_at_most_H_jumps_and_the_core_keeps_the_bound_against_a_chaser()
    {
        const int Runs = 100;
        for (int seed = 0; seed < 30; seed++)
        {
            var instance = new SearchInstance(seed, vertices: 60);
            int[] order = instance.LikeliestSpots();
            double coreJumps = 0;
            for (int run = 0; run < Runs; run++)
                coreJumps += CountCoreJumpsCheckingEachStep(instance, order, start: order[run % 3]);

            Assert.InRange(coreJumps / Runs, 1, instance.BoundOnJumps());
        }
    }

    [Fact]
    public void TreeMatch_moves_as_TreeSearch_does_on_a_search_instance()
    {
        const int Runs = 1500;
        for (int seed = 0; seed < 10; seed++)
        {
            var instance = new SearchInstance(seed, vertices: 14);
            int[] order = instance.LikeliestSpots();

            double searchJumps = Enumerable.Range(0, Runs).Average(_ => CountJumpsOfTreeSearch(instance, order));
            double matchJumps = Enumerable.Range(0, Runs).Average(_ => CountJumpsOfTreeMatch(instance, order));

            Assert.Equal(searchJumps, matchJumps, tolerance: 0.2);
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
            var match = new TreeMatch(tree, freeServers, SearchInstance.Epsilon, random);
            while (freeServers.Sum() > 0)
            {
                int request = random.NextIndex(tree.Count);
                bool hadDeviated = match.HasDeviated;
                IReadOnlyList<long?> prices = match.Partition().Prices();

                int server = match.Match(request);

                Assert.Equal([server], RationalDriver.BestChoices(tree, prices, request));
                if (hadDeviated)
                {
                    Assert.Contains(server, NearestFreeServers(tree, freeServers, request));
                    greedyMatches++;
                }

                Assert.True(freeServers[server] > 0);
                freeServers[server]--;
            }
        }

        Assert.True(greedyMatches > 500);
    }

    private static int CountCoreJumpsCheckingEachStep(SearchInstance instance, int[] order, int start)
    {
        TreeSearch search = instance.NewSearch(start);
        int prologueJumps = 0;
        int coreJumps = 0;
        foreach (int spot in order)
        {
            int from = search.Car;
            bool wasInCorePhase = search.IsInCorePhase;
            bool jumped = search.Decommission(spot);
            if (jumped && wasInCorePhase)
                coreJumps++;
            else if (jumped)
                prologueJumps++;

            if (!search.IsInCorePhase)
                Assert.True(instance.Tree.IsUnder(from, search.Car));
            if (search.Followed is { } expert)
                Assert.Equal(search.Experts.Frontier(expert), search.Car);
        }

        Assert.InRange(prologueJumps, 0, search.Experts.Height);
        return coreJumps;
    }

    private static int CountJumpsOfTreeSearch(SearchInstance instance, int[] order)
    {
        TreeSearch search = instance.NewSearch(start: order[0]);
        int jumps = 0;
        foreach (int spot in order)
        {
            if (search.Decommission(spot))
                jumps++;
        }

        return jumps;
    }

    private static int CountJumpsOfTreeMatch(SearchInstance instance, int[] order)
    {
        IEnumerable<int> servers = instance.IsSpot.Select(isSpot => isSpot ? 1 : 0);
        var match = new TreeMatch(instance.Tree, servers, SearchInstance.Epsilon, instance.Random);

        // The first request parks the car, and each of the rest takes a spot.
        int[] requests = [order[0], .. order];
        int jumps = 0;
        foreach (int request in requests)
        {
            if (match.Match(request) != request)
                jumps++;
        }

        Assert.False(match.HasDeviated);
        return jumps;
    }

    private static int[] NearestFreeServers(MetricTree tree, int[] freeServers, int request)
    {
        long?[] flatPrices = [.. freeServers.Select(count => count > 0 ? 0 : (long?)null)];
        return RationalDriver.BestChoices(tree, flatPrices, request);
    }
}
