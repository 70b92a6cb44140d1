using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>
/// A grove and its clocks, flattened. Vertices are renumbered so that every part is a run of numbers, with its inner
/// parts in the order of <see cref="LeafClocks.Order"/>. The whole recursive partition is then two linear scans. Immutable.
/// </summary>
internal sealed class LeaderOrder : IPartitioner
{
    // Where the largest part that a vertex is the top of ends.
    private readonly int[] _partEnd;

    public LeaderOrder(Grove grove, bool[] hasBay, double epsilon, SeededRandom random)
    {
        Original = new int[grove.Tree.Count];
        _partEnd = new int[grove.Tree.Count];
        Place(grove.Whole, first: 0, hasBay, epsilon, random);
        Tree = Renumber(grove.Tree, Original);
    }

    /// <summary>The grove's tree, renumbered.</summary>
    public MetricTree Tree { get; }

    /// <summary>Each vertex's number in the grove's own tree.</summary>
    public int[] Original { get; }

    /// <summary>A vertex's leader is the first free vertex of the largest part that it tops, or else its parent's.</summary>
    public void Partition(ReadOnlySpan<int> freeBays, Span<int> leaders)
    {
        int nextFree = leaders.Length;
        for (int vertex = leaders.Length - 1; vertex >= 0; vertex--)
        {
            nextFree = (int)Branchless.Choose(freeBays[vertex] > 0, vertex, nextFree);
            leaders[vertex] = nextFree;
        }

        int[] parents = Tree.Parents;
        for (int vertex = 1; vertex < leaders.Length; vertex++)
        {
            bool isInOwnPart = leaders[vertex] < _partEnd[vertex];
            leaders[vertex] = (int)Branchless.Choose(isInOwnPart, leaders[vertex], leaders[parents[vertex]]);
        }
    }

    private static MetricTree Renumber(MetricTree tree, int[] original)
    {
        int[] renumbered = new int[tree.Count];
        for (int vertex = 0; vertex < tree.Count; vertex++)
            renumbered[original[vertex]] = vertex;

        int[] parents = new int[tree.Count];
        long[] lengths = new long[tree.Count];
        parents[0] = MetricTree.NoVertex;
        for (int vertex = 1; vertex < tree.Count; vertex++)
        {
            parents[vertex] = renumbered[tree.Parents[original[vertex]]];
            lengths[vertex] = tree.Lengths[original[vertex]];
        }

        return new MetricTree(parents, lengths);
    }

    /// <summary>Gives a part the numbers from <paramref name="first"/> on, and draws the clocks of its canopies.</summary>
    private void Place(Part part, int first, bool[] hasBay, double epsilon, SeededRandom random)
    {
        if (part.Inner is { } canopy)
        {
            bool[] isSpot = [.. canopy.Parts.Select(inner => inner.Vertices.Any(vertex => hasBay[vertex]))];
            double[] clocks = LeafClocks.Draw(canopy.Shape, isSpot, random);
            int next = first;
            foreach (int index in LeafClocks.Order(canopy.Shape, isSpot, clocks, epsilon))
            {
                Part inner = canopy.Parts[index];
                Place(inner, next, hasBay, epsilon, random);
                next += inner.Vertices.Length;
            }
        }
        else
        {
            Original[first] = part.Top;
        }

        // This comes last, to overwrite the ends of the smaller parts that have the same top.
        _partEnd[first] = first + part.Vertices.Length;
    }
}
