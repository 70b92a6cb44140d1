namespace Kerbside.Pricing.Partitions;

/// <summary>The three random choices from which the paper's sampler builds a partition.</summary>
internal interface IPartitionDraws
{
    /// <summary>A leader s for the root, with probability π(root, s).</summary>
    int LeaderOfRoot();

    /// <summary>Whether a vertex keeps its parent's leader s, which is not below it: π(vertex, s) / π(parent, s).</summary>
    bool Keeps(int vertex, int leader);

    /// <summary>A leader s at or below a vertex, in proportion to π(vertex, s) − π(parent, s).</summary>
    int LeaderBelow(int vertex);
}
