using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>The optimum that the paper's algorithms are measured against.</summary>
public class OptimumTests
{
    private const int Vertices = 7;
    private const int MostRequests = 5;

    [Fact]
    public void The_optimum_equals_brute_force_for_matching_and_for_search()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = Towns.Tree(random, Vertices);
            int[] servers = [2, .. Enumerable.Range(1, Vertices - 1).Select(_ => random.NextIndex(3))];
            int requestCount = Math.Min(MostRequests, 1 + random.NextIndex(servers.Sum()));
            int[] requests = [.. Enumerable.Range(0, requestCount).Select(_ => random.NextIndex(Vertices))];
            Assert.Equal(BestOfEveryMatching(tree, servers, requests), Optimum.Matching(tree, servers, requests));

            int[] spots = [.. Enumerable.Range(0, Vertices)];
            int[] decommissioned = [.. requests.Distinct()];
            int start = decommissioned[0];
            long bestSearch = BestOfEverySearch(tree, start, spots, decommissioned);
            Assert.Equal(bestSearch, Optimum.Search(tree, start, spots, decommissioned));
        }
    }

    private static long BestOfEveryMatching(MetricTree tree, int[] servers, int[] requests)
    {
        if (requests.Length == 0)
            return 0;

        long least = long.MaxValue;
        for (int server = 0; server < servers.Length; server++)
        {
            if (servers[server] == 0)
                continue;

            servers[server]--;
            long cost = tree.Distance(requests[0], server) + BestOfEveryMatching(tree, servers, requests[1..]);
            servers[server]++;
            least = Math.Min(least, cost);
        }

        return least;
    }

    private static long BestOfEverySearch(MetricTree tree, int car, int[] spots, int[] decommissioned)
    {
        if (decommissioned.Length == 0)
            return 0;

        int[] spotsLeft = [.. spots.Where(spot => spot != decommissioned[0])];
        if (decommissioned[0] != car)
            return BestOfEverySearch(tree, car, spotsLeft, decommissioned[1..]);
        return spotsLeft.Min(spot => tree.Distance(car, spot) + BestOfEverySearch(tree, spot, spotsLeft, decommissioned[1..]));
    }
}
