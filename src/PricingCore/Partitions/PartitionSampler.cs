using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>
/// The paper's distribution over monotone partitions, sampled from the top down without listing them. A vertex on the way from
/// its parent to the parent's leader always keeps that leader, so every part is connected whatever is drawn.
/// </summary>
internal static class PartitionSampler
{
    public static void Sample(MetricTree tree, IPartitionDraws draws, Span<int> leaders)
    {
        leaders[0] = draws.LeaderOfRoot();
        for (int vertex = 1; vertex < leaders.Length; vertex++)
        {
            int inherited = leaders[tree.Parents[vertex]];
            if (tree.IsUnder(inherited, vertex) || draws.Keeps(vertex, inherited))
                leaders[vertex] = inherited;
            else
                leaders[vertex] = draws.LeaderBelow(vertex);
        }
    }
}
