using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>The least total distance that anyone could reach who knew every request in advance.</summary>
public static class Optimum
{
    /// <summary>For search: the car goes straight to the nearest spot that is never decommissioned.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="start">Where the car begins.</param>
    /// <param name="spots">The vertices that have a spot.</param>
    /// <param name="decommissioned">Those that lose it. One must be left.</param>
    public static long Search(MetricTree tree, int start, IEnumerable<int> spots, IEnumerable<int> decommissioned) =>
        spots.Except(decommissioned).Min(spot => tree.Distance(start, spot));

    /// <summary>For matching: each request takes a server of its own.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="servers">How many are at each vertex.</param>
    /// <param name="requests">The vertex of each request; no more than there are servers.</param>
    public static long Matching(MetricTree tree, IReadOnlyList<int> servers, IReadOnlyList<int> requests)
    {
        if (servers.Count != tree.Count || requests.Count > servers.Sum())
        {
            throw new ArgumentException(
                "Every vertex needs a count, and there must be a server for every request.",
                nameof(servers)
            );
        }

        int[] requestsBelow = new int[tree.Count];
        foreach (int request in requests)
            requestsBelow[request]++;

        // An edge carries |servers used below it − requests below it| drivers. That is convex in the servers used, so each
        // subtree is described by what each further server adds to its cost, in ascending order.
        List<long>[] marginalCosts = [.. servers.Select(count => Enumerable.Repeat(0L, count).ToList())];
        long costWithNoServers = 0;
        for (int vertex = tree.Count - 1; vertex > 0; vertex--)
        {
            int parent = tree.Parents[vertex];
            long length = tree.Lengths[vertex];
            marginalCosts[parent].AddRange(WithEdge(marginalCosts[vertex], requestsBelow[vertex], length));
            costWithNoServers += requestsBelow[vertex] * length;
            requestsBelow[parent] += requestsBelow[vertex];

            // A long path would otherwise hold a copy of the list at every vertex.
            marginalCosts[vertex] = [];
        }

        return costWithNoServers + marginalCosts[0].Order().Take(requests.Count).Sum();
    }

    /// <summary>
    /// A subtree's marginal costs with the edge above it. Each server spares one of the subtree's drivers that edge until none is
    /// left, and after that brings an outsider over it.
    /// </summary>
    private static IEnumerable<long> WithEdge(List<long> marginalCosts, int requestsBelow, long length)
    {
        foreach ((int serversUsed, long cost) in marginalCosts.Order().Index())
            yield return serversUsed < requestsBelow ? cost - length : cost + length;
    }
}
