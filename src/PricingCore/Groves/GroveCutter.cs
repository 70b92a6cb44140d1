using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>
/// The paper's GroveBuild, at work on one tree. It draws one number for each part that it divides, depth first. Seeds are pinned,
/// so that order never changes.
/// </summary>
internal sealed class GroveCutter(MetricTree tree, double alpha, SeededRandom random)
{
    // Each vertex's inner part, within the part that is being cut.
    private readonly int[] _innerPartOf = new int[tree.Count];

    /// <summary>The level at which the edge above each vertex was cut. The top canopy's is 1.</summary>
    public int[] CutAtLevel { get; } = new int[tree.Count];

    /// <summary>Cuts a connected set of vertices, and then each of its pieces, down to single vertices.</summary>
    /// <param name="vertices">In ascending order.</param>
    /// <param name="radius">The paper's R: no vertex lies farther than this below the first.</param>
    /// <param name="level">The level of these cuts.</param>
    public Part Divide(int[] vertices, double radius, int level)
    {
        if (vertices.Length == 1)
            return new Part(vertices, Inner: null);

        double spacing = radius / alpha;
        List<Piece> pieces = Cut(vertices, spacing, level);
        var parts = new Part[pieces.Count];
        for (int i = 0; i < parts.Length; i++)
            parts[i] = Divide([.. pieces[i].Vertices], spacing, level + 1);

        // A canopy of one vertex decides nothing, so it is not kept.
        if (parts.Length == 1)
            return parts[0];

        int[] parents = [.. pieces.Select(piece => piece.Parent)];
        long[] unitLengths = [.. Enumerable.Repeat(1L, pieces.Count)];
        return new Part(vertices, new Canopy(new MetricTree(parents, unitLengths), parts));
    }

    /// <summary>Cuts every edge that crosses a depth of z + i·spacing below the top, for one random z.</summary>
    private List<Piece> Cut(int[] vertices, double spacing, int level)
    {
        int top = vertices[0];
        double firstCut = tree.Depths[top] + (random.NextDouble() * spacing);
        List<Piece> pieces = [new Piece(MetricTree.NoVertex, [top])];
        _innerPartOf[top] = 0;
        foreach (int vertex in vertices.AsSpan(1))
        {
            int parent = tree.Parents[vertex];
            if (CutsAbove(vertex) == CutsAbove(parent))
            {
                _innerPartOf[vertex] = _innerPartOf[parent];
                pieces[_innerPartOf[vertex]].Vertices.Add(vertex);
            }
            else
            {
                _innerPartOf[vertex] = pieces.Count;
                CutAtLevel[vertex] = level;
                pieces.Add(new Piece(_innerPartOf[parent], [vertex]));
            }
        }

        return pieces;

        double CutsAbove(int vertex) => Math.Ceiling((tree.Depths[vertex] - firstCut) / spacing);
    }

    /// <summary>An inner part that is yet to be divided, and the index of the piece above it.</summary>
    private readonly record struct Piece(int Parent, List<int> Vertices);
}
