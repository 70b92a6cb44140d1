namespace Kerbside.Pricing.Partitions;

/// <summary>Cuts one tree into a monotone partition that depends only on which vertices have a free bay.</summary>
internal interface IPartitioner
{
    /// <summary>Gives each vertex a leader that has a free bay, which is itself if it has one. Allocates nothing.</summary>
    /// <param name="freeBays">How many are at each vertex. At least one must be free.</param>
    /// <param name="leaders">Written, for every vertex.</param>
    void Partition(ReadOnlySpan<int> freeBays, Span<int> leaders);
}
