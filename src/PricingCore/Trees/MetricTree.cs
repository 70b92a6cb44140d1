namespace Kerbside.Pricing.Trees;

/// <summary>
/// A rooted tree with whole-number edge lengths, in any unit. Vertex 0 is the root, and a parent is numbered before its
/// children, so counting up visits the tree from the top and counting down visits it from the leaves.
/// </summary>
public sealed class MetricTree
{
    internal const int NoVertex = -1;

    // A vertex's descendants are the next _size[v] − 1 vertices in preorder.
    private readonly int[] _preorder;
    private readonly int[] _size;

    /// <summary>Builds the tree.</summary>
    /// <param name="parents">Each vertex's parent; −1 for the root.</param>
    /// <param name="lengths">The length of the edge above each vertex, at least 1. The root's is ignored.</param>
    public MetricTree(IReadOnlyList<int> parents, IReadOnlyList<long> lengths)
    {
        (Parents, Lengths) = ([.. parents], [.. lengths]);
        if (Count == 0 || Parents[0] != -1 || Lengths.Length != Count)
            throw new ArgumentException("Vertex 0 must have parent −1, and every vertex a length.", nameof(parents));

        Lengths[0] = 0;
        Depths = new long[Count];
        for (int v = 1; v < Count; v++)
        {
            if (Parents[v] < 0 || Parents[v] >= v || Lengths[v] < 1)
                throw new ArgumentException($"Vertex {v} needs an earlier parent and a length of at least 1.", nameof(parents));
            Depths[v] = checked(Depths[Parents[v]] + Lengths[v]);
        }

        _size = new int[Count];
        for (int v = Count - 1; v >= 0; v--)
        {
            _size[v]++;
            if (v > 0)
                _size[Parents[v]] += _size[v];
        }

        _preorder = new int[Count];
        int[] placedBelow = new int[Count];
        for (int v = 1; v < Count; v++)
        {
            _preorder[v] = _preorder[Parents[v]] + 1 + placedBelow[Parents[v]];
            placedBelow[Parents[v]] += _size[v];
        }
    }

    /// <summary>The number of vertices.</summary>
    public int Count => Parents.Length;

    internal int[] Parents { get; }

    internal long[] Lengths { get; }

    internal long[] Depths { get; }

    /// <summary>The parent of a vertex; −1 for the root.</summary>
    public int ParentOf(int vertex) => Parents[vertex];

    /// <summary>The length of the path between two vertices.</summary>
    public long Distance(int from, int to) => Depths[from] + Depths[to] - (2 * Depths[Meeting(from, to)]);

    /// <summary>The vertices from one to the other, both included.</summary>
    public IReadOnlyList<int> Path(int from, int to)
    {
        int meeting = Meeting(from, to);
        return [.. PathUp(from).TakeWhile(v => v != meeting), meeting, .. PathUp(to).TakeWhile(v => v != meeting).Reverse()];
    }

    /// <summary>Whether <paramref name="vertex"/> is <paramref name="top"/> or lies below it.</summary>
    internal bool IsUnder(int vertex, int top) => (uint)(_preorder[vertex] - _preorder[top]) < (uint)_size[top];

    /// <summary>A vertex and then its ancestors.</summary>
    internal IEnumerable<int> PathUp(int vertex)
    {
        for (; vertex >= 0; vertex = Parents[vertex])
            yield return vertex;
    }

    private int Meeting(int from, int to)
    {
        while (!IsUnder(to, from))
            from = Parents[from];
        return from;
    }
}
