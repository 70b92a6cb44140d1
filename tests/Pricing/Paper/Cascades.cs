using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>The search instances of the tests. A seed always gives the same one.</summary>
internal static class Cascades
{
    public const double Epsilon = 0.3;

    private const int Root = 0;
    private const int LeastSpots = 4;

    /// <summary>
    /// The car starts at the vertex with the most ancestors. Two spots in three go where TreeSearch's car most likely is, and the
    /// third anywhere, so that there are climbs, frontier decommissionings and outer ones.
    /// </summary>
    public static Cascade Mixed(int seed, int vertices)
    {
        var random = new SeededRandom(seed);
        MetricTree tree = Towns.Tree(random, vertices);
        int start = Enumerable.Range(0, vertices).MaxBy(vertex => tree.PathUp(vertex).Count());
        return Chase(tree, start, shareAnywhere: 1.0 / 3, random);
    }

    /// <summary>The car starts at the root, and every spot goes where it most likely is, which is on the frontier.</summary>
    public static Cascade AtFrontier(int seed, int vertices)
    {
        var random = new SeededRandom(seed);
        return Chase(Towns.Tree(random, vertices), Root, shareAnywhere: 0, random);
    }

    /// <summary>A spider whose legs fill one after another, which punishes a car that is slow to leave a leg.</summary>
    public static Cascade LegByLeg(int legs, int spotsPerLeg, long approach = 1)
    {
        int[] requests = [.. Enumerable.Range(1, (legs * spotsPerLeg) - 1)];
        return OnSpider(legs, spotsPerLeg, Root, requests, approach);
    }

    /// <summary>A spider whose legs lose a spot each in turn, which punishes a car that is quick to leave a leg.</summary>
    public static Cascade RingByRing(int legs, int spotsPerLeg)
    {
        IEnumerable<int> byRing = Enumerable.Range(1, legs * spotsPerLeg).OrderBy(spot => (spot - 1) % spotsPerLeg);
        return OnSpider(legs, spotsPerLeg, Root, [.. byRing.SkipLast(1)]);
    }

    /// <summary>
    /// Paths that meet at a root with no spot. They are numbered leg after leg, from the root out. A leg's first spot is
    /// <paramref name="approach"/> from the root, and the rest are 1 apart.
    /// </summary>
    public static Cascade OnSpider(int legs, int spotsPerLeg, int start, int[] requests, long approach = 1)
    {
        List<int> parents = [MetricTree.NoVertex];
        List<long> lengths = [0];
        for (int spot = 1; spot <= legs * spotsPerLeg; spot++)
        {
            bool beginsLeg = (spot - 1) % spotsPerLeg == 0;
            parents.Add(beginsLeg ? Root : spot - 1);
            lengths.Add(beginsLeg ? approach : 1);
        }

        int[] servers = [0, .. Enumerable.Repeat(1, legs * spotsPerLeg)];
        return new Cascade(new MetricTree(parents, lengths), servers, start, requests);
    }

    /// <summary>
    /// A street whose spots are 1 apart, and fill from the car up to the root. The one that is left is 2 below the car, so the
    /// nearest free spot and the nearest above both lead away from it.
    /// </summary>
    public static Cascade TowardsTheRoot(int spotsThatFill)
    {
        int[] parents = [.. Enumerable.Range(MetricTree.NoVertex, spotsThatFill + 1)];
        long[] lengths = [.. Enumerable.Repeat(1L, spotsThatFill), 2];
        int[] servers = [.. Enumerable.Repeat(1, spotsThatFill + 1)];
        int[] requests = [.. Enumerable.Range(0, spotsThatFill).Reverse()];
        return new Cascade(new MetricTree(parents, lengths), servers, start: requests[0], requests);
    }

    private static Cascade Chase(MetricTree tree, int start, double shareAnywhere, SeededRandom random)
    {
        int[] servers = DrawServers(tree.Count, random);
        var search = new PlainSearch(tree, [.. servers.Select(count => count > 0)], start, Epsilon);
        List<int> spots = [.. Enumerable.Range(0, tree.Count).Where(vertex => servers[vertex] > 0)];
        List<int> requests = [];
        while (spots.Count > 1)
        {
            double[] odds = search.Odds();
            bool goesAnywhere = random.NextDouble() < shareAnywhere;
            int spot = goesAnywhere ? spots[random.NextIndex(spots.Count)] : spots.MaxBy(vertex => odds[vertex]);
            search.Decommission(spot);
            spots.Remove(spot);

            // Its other servers go at any earlier time.
            for (int server = 1; server < servers[spot]; server++)
                requests.Insert(random.NextIndex(requests.Count + 1), spot);
            requests.Add(spot);
        }

        return new Cascade(tree, servers, start, [.. requests]);
    }

    private static int[] DrawServers(int vertices, SeededRandom random)
    {
        int[] counts = [0, 1, 1, 2];
        int[] servers = new int[vertices];
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            bool mustBeSpot = vertex >= vertices - LeastSpots;
            servers[vertex] = mustBeSpot ? 1 : counts[random.NextIndex(counts.Length)];
        }

        return servers;
    }
}
