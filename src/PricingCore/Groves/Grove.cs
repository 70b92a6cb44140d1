using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>The paper's grove: a tree cut at random into parts, each cut again α times finer, down to single vertices.</summary>
public sealed class Grove
{
    private readonly double _alpha;
    private readonly int[] _cutAtLevel;
    private readonly double _radius;

    private Grove(MetricTree tree, double alpha, SeededRandom random)
    {
        (Tree, _alpha, _cutAtLevel, _radius) = (tree, alpha, new int[tree.Count], tree.Depths.Max());
        Whole = Divide([.. Enumerable.Range(0, tree.Count)], _radius, level: 1, new int[tree.Count], random);
    }

    /// <summary>The tree that was cut.</summary>
    public MetricTree Tree { get; }

    /// <summary>The depth of the deepest canopy that has an edge; the top canopy's is 1.</summary>
    public int Depth => _cutAtLevel.Max();

    internal Part Whole { get; }

    /// <summary>GroveBuild. Every cut of a part lies z + i·R/α below the part's top, for one random z.</summary>
    /// <param name="tree">The tree metric.</param>
    /// <param name="alpha">The ratio between one level's scale and the next, at least 1.5.</param>
    /// <param name="random">Draws each z.</param>
    public static Grove Build(MetricTree tree, double alpha, SeededRandom random)
    {
        if (!(alpha >= 1.5 && double.IsFinite(alpha)))
            throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "α must be at least 1.5.");
        return new Grove(tree, alpha, random);
    }

    /// <summary>The paper's d_G: an edge cut at depth δ counts Δ / α^(δ − 1).</summary>
    public double Distance(int from, int to)
    {
        IReadOnlyList<int> path = Tree.Path(from, to);
        return path.Zip(path.Skip(1), Math.Max).Sum(lower => _radius / PortableMath.Power(_alpha, _cutAtLevel[lower] - 1));
    }

    private Part Divide(int[] vertices, double radius, int level, int[] partOf, SeededRandom random)
    {
        if (vertices.Length == 1)
            return new Part(vertices, null);

        double spacing = radius / _alpha;
        double firstCut = Tree.Depths[vertices[0]] + (random.NextDouble() * spacing);
        List<List<int>> members =
        [
            [vertices[0]],
        ];
        List<int> parents = [-1];
        partOf[vertices[0]] = 0;
        foreach (int vertex in vertices.AsSpan(1))
        {
            int parent = Tree.Parents[vertex];
            if (Band(vertex) == Band(parent))
            {
                partOf[vertex] = partOf[parent];
            }
            else
            {
                (partOf[vertex], _cutAtLevel[vertex]) = (members.Count, level);
                parents.Add(partOf[parent]);
                members.Add([]);
            }

            members[partOf[vertex]].Add(vertex);
        }

        Part[] parts = [.. members.Select(part => Divide([.. part], spacing, level + 1, partOf, random))];

        // A canopy of one vertex decides nothing, so it is not kept.
        return parts.Length == 1
            ? parts[0]
            : new Part(vertices, new Canopy(new MetricTree(parents, [.. parents.Select(_ => 1L)]), parts));

        double Band(int vertex) => Math.Ceiling((Tree.Depths[vertex] - firstCut) / spacing);
    }
}
