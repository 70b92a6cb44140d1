using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>Measures the cells of a partition. A cell is the vertices that share a leader, and is in one piece.</summary>
internal sealed class Cells(MetricTree tree)
{
    private readonly int[] _tops = new int[tree.Count];

    /// <summary>By vertex, as of the last <see cref="Measure"/>.</summary>
    public long[] WalkToLeader { get; } = new long[tree.Count];

    /// <summary>Measures every vertex's walk to its leader, and gives the top of each cell but the root's, from above.</summary>
    public ReadOnlySpan<int> Measure(ReadOnlySpan<int> leaders)
    {
        int[] parents = tree.Parents;
        long[] lengths = tree.Lengths;
        long[] depths = tree.Depths;
        long[] walks = WalkToLeader;
        int count = 0;
        walks[0] = depths[leaders[0]];
        for (int vertex = 1; vertex < walks.Length; vertex++)
        {
            int parent = parents[vertex];
            int leader = leaders[vertex];
            long walkDown = depths[leader] - depths[vertex];
            long walkByParent = walks[parent] + lengths[vertex];
            walks[vertex] = Branchless.Choose(tree.IsUnder(leader, vertex), walkDown, walkByParent);

            // The next vertex overwrites one that is in its parent's cell.
            _tops[count] = vertex;
            count += Branchless.OneIf(leader != leaders[parent]);
        }

        return _tops.AsSpan(0, count);
    }
}
