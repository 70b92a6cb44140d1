namespace Kerbside.Pricing.Trees;

/// <summary>
/// A rooted tree with whole-number edge lengths, in any unit. Immutable. Vertex 0 is the root, and a parent is numbered before
/// its children, so counting up visits the tree from the top and counting down visits it from the leaves.
/// </summary>
public sealed class MetricTree
{
    internal const int NoVertex = -1;

    // A vertex's subtree is a run in preorder, which begins with the vertex itself.
    private readonly int[] _preorder;
    private readonly int[] _subtreeSize;

    /// <summary>Builds the tree.</summary>
    /// <param name="parents">Each vertex's parent; −1 for the root.</param>
    /// <param name="lengths">The length of the edge above each vertex, at least 1. The root's is ignored.</param>
    public MetricTree(IReadOnlyList<int> parents, IReadOnlyList<long> lengths)
    {
        Parents = [.. parents];
        Lengths = [.. lengths];
        if (Count == 0 || Parents[0] != NoVertex || Lengths.Length != Count)
            throw new ArgumentException("Vertex 0 must have parent −1, and every vertex a length.", nameof(parents));

        Lengths[0] = 0;
        Depths = new long[Count];
        for (int vertex = 1; vertex < Count; vertex++)
        {
            int parent = Parents[vertex];
            if (parent < 0 || parent >= vertex || Lengths[vertex] < 1)
            {
                string fault = $"Vertex {vertex} needs an earlier parent and a length of at least 1.";
                throw new ArgumentException(fault, nameof(parents));
            }

            Depths[vertex] = checked(Depths[parent] + Lengths[vertex]);
        }

        _subtreeSize = MeasureSubtrees(Parents);
        _preorder = NumberInPreorder(Parents, _subtreeSize);
    }

    /// <summary>The number of vertices.</summary>
    public int Count => Parents.Length;

    internal int[] Parents { get; }

    internal long[] Lengths { get; }

    internal long[] Depths { get; }

    /// <summary>The parent of a vertex; −1 for the root.</summary>
    public int ParentOf(int vertex) => Parents[vertex];

    /// <summary>The length of the path between two vertices.</summary>
    public long Distance(int from, int to) => Depths[from] + Depths[to] - (2 * Depths[LowestCommonAncestor(from, to)]);

    /// <summary>The vertices from one to the other, both included.</summary>
    public IReadOnlyList<int> Path(int from, int to)
    {
        int turn = LowestCommonAncestor(from, to);
        IEnumerable<int> up = PathUp(from).TakeWhile(vertex => vertex != turn);
        IEnumerable<int> down = PathUp(to).TakeWhile(vertex => vertex != turn).Reverse();
        return [.. up, turn, .. down];
    }

    /// <summary>Whether <paramref name="vertex"/> is <paramref name="top"/> or lies below it.</summary>
    internal bool IsUnder(int vertex, int top)
    {
        // A vertex before the run wraps round to a large offset, so one comparison tests both ends.
        uint offset = (uint)(_preorder[vertex] - _preorder[top]);
        return offset < (uint)_subtreeSize[top];
    }

    /// <summary>A vertex and then its ancestors.</summary>
    internal IEnumerable<int> PathUp(int from)
    {
        int vertex = from;
        while (vertex >= 0)
        {
            yield return vertex;
            vertex = Parents[vertex];
        }
    }

    private static int[] MeasureSubtrees(int[] parents)
    {
        int[] sizes = new int[parents.Length];
        Array.Fill(sizes, 1);
        for (int vertex = parents.Length - 1; vertex > 0; vertex--)
            sizes[parents[vertex]] += sizes[vertex];
        return sizes;
    }

    private static int[] NumberInPreorder(int[] parents, int[] subtreeSize)
    {
        int[] preorder = new int[parents.Length];
        int[] numberedBelow = new int[parents.Length];
        for (int vertex = 1; vertex < parents.Length; vertex++)
        {
            int parent = parents[vertex];
            preorder[vertex] = preorder[parent] + 1 + numberedBelow[parent];
            numberedBelow[parent] += subtreeSize[vertex];
        }

        return preorder;
    }

    private int LowestCommonAncestor(int one, int other)
    {
        int ancestor = one;
        while (!IsUnder(other, ancestor))
            ancestor = Parents[ancestor];
        return ancestor;
    }
}
