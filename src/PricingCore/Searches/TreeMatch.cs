using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>
/// The paper's TreeMatch: a monotone matching algorithm that is TreeSearch for as long as the requests form a search instance,
/// and greedy for ever after the first that deviates. A vertex is one spot, in commission while it has a free server or the car.
/// </summary>
public sealed class TreeMatch
{
    private readonly MetricTree _tree;
    private readonly int[] _free;
    private readonly Experts _experts;
    private readonly SeededRandom _random;
    private TreeSearch? _search;
    private MonotonePartition? _partition;

    // Drawn with the partition: the car's move if the next request is at the car, or lands in the root region while there is no car.
    private TreeSearch.Move _move;

    /// <summary>Starts with every server free.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="servers">How many are at each vertex.</param>
    /// <param name="epsilon">The paper's ε, between 0 and 1.</param>
    /// <param name="random">Makes the choices.</param>
    public TreeMatch(MetricTree tree, IEnumerable<int> servers, double epsilon, SeededRandom random)
    {
        (_tree, _free, _random) = (tree, [.. servers], random);
        _experts = new Experts(tree, _free.Select(count => count > 0), epsilon);
    }

    /// <summary>Whether some request has shown that this is not a search instance.</summary>
    public bool HasDeviated { get; private set; }

    /// <summary>Where the next request will go, wherever it arrives. The choice is made now, and holds until that request.</summary>
    /// <exception cref="InvalidOperationException">No server is free.</exception>
    public MonotonePartition Partition() =>
        _partition ??=
            !_free.Any(count => count > 0) ? throw new InvalidOperationException("No server is free.")
            : HasDeviated ? MonotonePartition.FromPrices(_tree, [.. _free.Select(count => count > 0 ? 0 : (long?)null)])
            : Towards(_search?.Car ?? 0);

    /// <summary>Serves a request, and returns the vertex of the server that it takes.</summary>
    public int Match(int request)
    {
        int server = Partition().LeaderOf(request);
        _free[server]--;
        _partition = null;
        if (server == request)
        {
            if (_free[server] == 0 && server != _search?.Car && !HasDeviated)
                _experts.Decommission(server, _search?.IsInCorePhase == true);
        }
        else if (_search is null)
        {
            _search = new TreeSearch(_tree, _experts, request, _random);
            _search.Follow(_tree.IsUnder(request, server) ? new TreeSearch.Move(server, null) : _move);
        }
        else if (request == _search.Car && !HasDeviated)
        {
            _search.Follow(_move);
        }
        else
        {
            HasDeviated = true;
        }

        return server;
    }

    /// <summary>Every vertex goes to the first free server on its way to the hub; those that meet none go where the car would.</summary>
    private MonotonePartition Towards(int hub)
    {
        if (_free[hub] == 0)
            _move = (_search ?? new TreeSearch(_tree, _experts, hub, _random)).DrawMove();
        int[] leaders = new int[_tree.Count];
        int leader = _move.Spot;
        foreach (int v in _tree.PathUp(hub))
            leaders[v] = leader = _free[v] > 0 ? v : leader;
        for (int v = 1; v < leaders.Length; v++)
        {
            if (!_tree.IsUnder(hub, v))
                leaders[v] = _free[v] > 0 ? v : leaders[_tree.Parents[v]];
        }

        return new MonotonePartition(_tree, leaders);
    }
}
