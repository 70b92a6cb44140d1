using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>
/// The paper's grove: a tree cut at random into parts, each cut again α times finer, down to single vertices. Immutable.
/// </summary>
/// <remarks>
/// The parts of one cut form a canopy, which is at most α + 1 hops deep. Every edge is cut at exactly one level. The grove's
/// distance is never less than the tree's, and in expectation is at most about α times the number of levels as long.
/// </remarks>
public sealed class Grove
{
    internal const double LeastAlpha = 1.5;

    private readonly double _alpha;
    private readonly double _radius;
    private readonly int[] _cutAtLevel;

    private Grove(MetricTree tree, double alpha, SeededRandom random)
    {
        Tree = tree;
        _alpha = alpha;
        _radius = tree.Depths.Max();

        var cutter = new GroveCutter(tree, alpha, random);
        Whole = cutter.Divide([.. Enumerable.Range(0, tree.Count)], _radius, level: 1);
        _cutAtLevel = cutter.CutAtLevel;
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
        if (!double.IsFinite(alpha) || alpha < LeastAlpha)
            throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "α must be at least 1.5.");
        return new Grove(tree, alpha, random);
    }

    /// <summary>The paper's d_G: an edge cut at depth δ counts Δ / α^(δ − 1).</summary>
    public double Distance(int from, int to)
    {
        IReadOnlyList<int> path = Tree.Path(from, to);
        double distance = 0;
        for (int i = 1; i < path.Count; i++)
        {
            // A child is numbered after its parent.
            int child = Math.Max(path[i - 1], path[i]);
            distance += _radius / PortableMath.Power(_alpha, _cutAtLevel[child] - 1);
        }

        return distance;
    }
}
