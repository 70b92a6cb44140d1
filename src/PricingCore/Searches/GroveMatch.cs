using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>The paper's GroveMatch: a TreeMatch on every canopy of a grove.</summary>
public sealed class GroveMatch
{
    private readonly MetricTree _tree;
    private readonly Level _top;
    private int _freeInAll;

    /// <summary>Starts with every server free.</summary>
    /// <param name="grove">The grove.</param>
    /// <param name="servers">How many are at each vertex of its tree.</param>
    /// <param name="epsilon">The paper's ε, between 0 and 1.</param>
    /// <param name="random">Makes the choices.</param>
    public GroveMatch(Grove grove, IReadOnlyList<int> servers, double epsilon, SeededRandom random)
    {
        if (servers.Count != grove.Tree.Count || servers.Any(count => count < 0))
            throw new ArgumentException("Every vertex needs a count of zero or more.", nameof(servers));
        (_tree, _top, _freeInAll) = (grove.Tree, Build(grove.Whole), servers.Sum());

        Level Build(Part part) =>
            part.Inner is not { } canopy
                ? new Level(part, null, [], [])
                : new Level(
                    part,
                    new TreeMatch(
                        canopy.Shape,
                        canopy.Parts.Select(inner => inner.Vertices.Sum(v => servers[v])),
                        epsilon,
                        random
                    ),
                    [.. canopy.Parts.Select(Build)],
                    canopy.Parts.SelectMany((inner, i) => inner.Vertices.Select(v => (v, i))).ToDictionary()
                );
    }

    /// <summary>The α and ε of the paper's analysis: α = ln n · (log_α Δ)², solved for α, and ε = 1 / log_α Δ, at most ½.</summary>
    /// <param name="servers">The paper's n.</param>
    /// <param name="spread">The paper's Δ: the depth of the tree over its shortest edge.</param>
    public static (double Alpha, double Epsilon) PaperSettings(int servers, double spread)
    {
        (double logServers, double logSpread) = (PortableMath.Log(Math.Max(2, servers)), PortableMath.Log(Math.Max(2, spread)));
        (double low, double high) = (1.5, 1e6);
        for (int i = 0; i < 100; i++)
        {
            double middle = (low + high) / 2;
            (low, high) =
                middle < logServers * PortableMath.Power(logSpread / PortableMath.Log(middle), 2)
                    ? (middle, high)
                    : (low, middle);
        }

        return (low, Math.Min(0.5, PortableMath.Log(low) / logSpread));
    }

    /// <summary>Where the next request will go, wherever it arrives. Post its prices, and drivers make these choices.</summary>
    /// <exception cref="InvalidOperationException">No server is free.</exception>
    public MonotonePartition Partition() => new(_tree, Enumerable.Range(0, _tree.Count).Select(v => Route(v, commit: false)));

    /// <summary>Serves a request, and returns the vertex of the server that it takes.</summary>
    /// <exception cref="InvalidOperationException">No server is free.</exception>
    public int Match(int request) => Route(request, commit: true);

    private int Route(int vertex, bool commit)
    {
        if (_freeInAll == 0)
            throw new InvalidOperationException("No server is free.");
        _freeInAll -= commit ? 1 : 0;
        for (Level level = _top; level.Canopy is { } canopy;)
        {
            int from = level.InnerOf[vertex];
            int to = commit ? canopy.Match(from) : canopy.Partition().LeaderOf(from);
            int top = level.Inner[to].Part.Top;

            // A request enters a part from below by its own ancestor, and from anywhere else by the part's top.
            if (to != from)
                vertex = _tree.IsUnder(vertex, top) ? _tree.PathUp(vertex).First(v => level.InnerOf[v] == to) : top;
            level = level.Inner[to];
        }

        return vertex;
    }

    private sealed record Level(Part Part, TreeMatch? Canopy, Level[] Inner, Dictionary<int, int> InnerOf);
}
