using Kerbside.Workbench.Import.Centrelines;
using Kerbside.Workbench.Import.Networks;

namespace Kerbside.Workbench.Import.Grouping;

/// <summary>
/// Merges neighbouring clusters for as long as any may be: across the shortest gap first, so that the cuts that remain fall where
/// bays are sparse, and with a cost for spread, so that clusters stay compact. Two that exist already are never merged.
/// </summary>
/// <param name="network">The streets.</param>
/// <param name="widestGapMetres">No merge crosses a longer stretch without bays.</param>
/// <param name="mayMerge">Asked about each pair of neighbours.</param>
internal sealed class ClusterMerger(Network network, double widestGapMetres, Func<Cluster, Cluster, bool> mayMerge)
{
    private const double SpreadMetresPerGapMetre = 10;

    /// <summary>The clusters that remain. They are among those given, and have absorbed the others.</summary>
    public List<Cluster> Merge(List<Cluster> clusters)
    {
        var queue = new PriorityQueue<Neighbours, double>(FindNeighbours(clusters).Select(pair => (pair, pair.GapMetres)));
        var merged = new UnionFind(clusters.Count);
        while (queue.TryDequeue(out Neighbours? pair, out double queuedCost))
        {
            Cluster one = clusters[merged.RootOf(pair.One)];
            Cluster other = clusters[merged.RootOf(pair.Other)];
            bool bothExist = !one.IsNew && !other.IsNew;
            if (one == other || bothExist || !mayMerge(one, other))
                continue;

            // A cost rises as its clusters grow, and the pair then waits for its new turn.
            double cost = pair.GapMetres + (one.SpreadWith(other) / SpreadMetresPerGapMetre);
            if (cost > queuedCost)
            {
                queue.Enqueue(pair, cost);
                continue;
            }

            merged.Join(pair.One, pair.Other);
            one.Absorb(other);
        }

        return [.. clusters.Where((_, index) => merged.RootOf(index) == index)];
    }

    private List<Neighbours> FindNeighbours(List<Cluster> clusters)
    {
        OrderedDictionary<int, List<int>> clustersAtPoint = IndexByPoint(clusters);
        var catchments = new Catchments(network, clustersAtPoint.Keys, widestGapMetres);
        List<Neighbours> neighbours = [];
        foreach (Gap gap in catchments.FindGaps())
        {
            if (gap.Metres <= widestGapMetres)
                neighbours.Add(new Neighbours(clustersAtPoint[gap.One][^1], clustersAtPoint[gap.Other][0], gap.Metres));
        }

        foreach (List<int> atOnePoint in clustersAtPoint.Values)
        {
            for (int i = 1; i < atOnePoint.Count; i++)
                neighbours.Add(new Neighbours(atOnePoint[i - 1], atOnePoint[i], GapMetres: 0));
        }

        return neighbours;
    }

    private OrderedDictionary<int, List<int>> IndexByPoint(List<Cluster> clusters)
    {
        OrderedDictionary<int, List<int>> clustersAtPoint = [];
        foreach ((int index, Cluster cluster) in clusters.Index())
        {
            foreach (int point in cluster.Bays.Select(network.PointOf).Distinct())
            {
                clustersAtPoint.TryAdd(point, []);
                clustersAtPoint[point].Add(index);
            }
        }

        return clustersAtPoint;
    }

    /// <summary>Two clusters, by their places in the first list.</summary>
    private sealed record Neighbours(int One, int Other, double GapMetres);
}
