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

        int[] wanted = new int[tree.Count];
        foreach (int request in requests)
            wanted[request]++;

        // An edge carries |servers used below it − requests below it| drivers. That is convex in the servers used, so each
        // subtree is described by what each further server adds to its cost, in ascending order.
        List<long>[] marginals = [.. servers.Select(count => Enumerable.Repeat(0L, count).ToList())];
        long withNoServers = 0;
        for (int v = tree.Count - 1; v > 0; v--)
        {
            (int parent, long length) = (tree.Parents[v], tree.Lengths[v]);
            marginals[parent].AddRange(marginals[v].Order().Select((cost, used) => cost + (used < wanted[v] ? -length : length)));
            marginals[v] = [];
            withNoServers += wanted[v] * length;
            wanted[parent] += wanted[v];
        }

        return withNoServers + marginals[0].Order().Take(requests.Count).Sum();
    }
}
