using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>
/// A grove and its clocks, flattened. Vertices are renumbered so that every part is a run of numbers, with its inner
/// parts in the order of <see cref="LeafClocks.Order"/>. The whole recursive partition is then two linear scans.
/// </summary>
internal sealed class LeaderOrder
{
    // Where the largest part that a vertex is the top of ends.
    private readonly int[] _partEnd;

    public LeaderOrder(Grove grove, bool[] hasBay, double epsilon, SeededRandom random)
    {
        MetricTree tree = grove.Tree;
        int[] renumbered = new int[tree.Count];
        (Original, _partEnd) = (new int[tree.Count], new int[tree.Count]);
        int placed = 0;
        Place(grove.Whole);
        Tree = new MetricTree(
            [.. Original.Select(v => v == 0 ? -1 : renumbered[tree.Parents[v]])],
            [.. Original.Select(v => tree.Lengths[v])]
        );

        void Place(Part part)
        {
            int first = placed;
            if (part.Inner is { } canopy)
            {
                bool[] isSpot = [.. canopy.Parts.Select(inner => inner.Vertices.Any(v => hasBay[v]))];
                double[] clocks = LeafClocks.Draw(canopy.Shape, isSpot, random);
                foreach (int inner in LeafClocks.Order(canopy.Shape, isSpot, clocks, epsilon))
                    Place(canopy.Parts[inner]);
            }
            else
            {
                (Original[placed], renumbered[part.Top]) = (part.Top, placed);
                placed++;
            }

            _partEnd[first] = placed;
        }
    }

    /// <summary>The grove's tree, renumbered.</summary>
    public MetricTree Tree { get; }

    /// <summary>Each vertex's number in the grove's own tree.</summary>
    public int[] Original { get; }

    /// <summary>
    /// Gives each vertex its leader: the first free vertex of the largest part that it tops, or else its parent's leader.
    /// At least one bay must be free.
    /// </summary>
    public void Partition(ReadOnlySpan<int> freeBays, Span<int> leaders)
    {
        int nextFree = leaders.Length;
        for (int v = leaders.Length - 1; v >= 0; v--)
            leaders[v] = nextFree = (int)Branchless.Choose(freeBays[v] > 0, v, nextFree);

        int[] parents = Tree.Parents;
        for (int v = 1; v < leaders.Length; v++)
            leaders[v] = (int)Branchless.Choose(leaders[v] < _partEnd[v], leaders[v], leaders[parents[v]]);
    }
}
