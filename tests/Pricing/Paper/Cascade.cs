using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>
/// A search instance, fixed before any algorithm runs. The car arrives, and then each request takes a server at its own vertex.
/// The one that takes a vertex's last server decommissions that spot, and displaces the car if it is there.
/// </summary>
internal sealed class Cascade
{
    private readonly int[] _lastStepAt;

    public Cascade(MetricTree tree, int[] servers, int start, int[] requests)
    {
        Tree = tree;
        Servers = servers;
        Start = start;
        Requests = requests;
        IsSpot = [.. servers.Select(count => count > 0)];
        _lastStepAt = new int[tree.Count];
        foreach ((int step, int request) in requests.Index())
            _lastStepAt[request] = step;
    }

    public MetricTree Tree { get; }

    public int[] Servers { get; }

    public bool[] IsSpot { get; }

    public int Start { get; }

    /// <summary>By step. They take all of a vertex's servers or none.</summary>
    public int[] Requests { get; }

    /// <summary>The vertices that have a spot before the first request.</summary>
    public IEnumerable<int> Spots => Enumerable.Range(0, Tree.Count).Where(vertex => IsSpot[vertex]);

    public bool Decommissions(int step) => _lastStepAt[Requests[step]] == step;

    /// <summary>How far a car walks that stops at each vertex of a route.</summary>
    public long Walk(int[] route) => route.Prepend(Start).Zip(route, Tree.Distance).Sum();

    public double WalkOverOptimum(int[] route) => (double)Walk(route) / Optimum.Search(Tree, Start, Spots, Requests);
}
