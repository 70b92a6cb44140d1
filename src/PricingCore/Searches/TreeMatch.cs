using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>
/// The paper's TreeMatch: a monotone matching algorithm that is TreeSearch for as long as the requests form a search instance,
/// and greedy for ever after the first that deviates. A vertex is one spot, in commission while it has a free server or the car.
/// </summary>
/// <remarks>
/// It owns the free servers and the search, whose car is the one driver who was displaced. Every random choice is made before the
/// request is known, and every request goes where that <see cref="Partition"/> said. That is what lets it be posted as prices.
/// </remarks>
public sealed class TreeMatch
{
    private const int Root = 0;

    private readonly MetricTree _tree;
    private readonly int[] _free;
    private readonly Experts _experts;
    private readonly SeededRandom _random;

    // Null until a driver is displaced.
    private TreeSearch? _search;
    private MonotonePartition? _partition;

    // Drawn with the partition: the car's move if the next request is at the car, or in the root region while there is no car.
    private CarMove _move;

    /// <summary>Starts with every server free.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="servers">How many are at each vertex.</param>
    /// <param name="epsilon">The paper's ε, between 0 and 1.</param>
    /// <param name="random">Makes the choices.</param>
    public TreeMatch(MetricTree tree, IEnumerable<int> servers, double epsilon, SeededRandom random)
    {
        _tree = tree;
        _free = [.. servers];
        _random = random;
        _experts = new Experts(tree, _free.Select(count => count > 0), epsilon);
    }

    /// <summary>Whether some request has shown that this is not a search instance.</summary>
    public bool HasDeviated { get; private set; }

    /// <summary>Where the next request will go, wherever it arrives. The choice is made now, and holds until then.</summary>
    /// <exception cref="InvalidOperationException">No server is free.</exception>
    public MonotonePartition Partition()
    {
        _partition ??= DrawPartition();
        return _partition;
    }

    /// <summary>Serves a request, and returns the vertex of the server that it takes.</summary>
    public int Match(int request)
    {
        int server = Partition().LeaderOf(request);
        _free[server]--;
        _partition = null;
        if (!HasDeviated)
            AdvanceSearch(request, server);
        return server;
    }

    private void AdvanceSearch(int request, int server)
    {
        if (server == request)
            DecommissionIfFull(server);
        else if (_search is null)
            StartSearch(request, server);
        else if (request == _search.Car)
            _search.Make(_move);
        else
            HasDeviated = true;
    }

    private void DecommissionIfFull(int spot)
    {
        if (_free[spot] == 0 && spot != _search?.Car)
            _experts.Decommission(spot, inCorePhase: _search is { IsInCorePhase: true });
    }

    private void StartSearch(int request, int server)
    {
        bool climbed = _tree.IsUnder(request, server);
        _search = new TreeSearch(_tree, _experts, request, _random);
        _search.Make(climbed ? new CarMove(server, Expert: null) : _move);
    }

    private MonotonePartition DrawPartition()
    {
        if (!_free.Any(count => count > 0))
            throw new InvalidOperationException("No server is free.");
        if (HasDeviated)
            return ToNearestFreeServer();

        int hub = _search?.Car ?? Root;
        if (_free[hub] == 0)
        {
            TreeSearch search = _search ?? new TreeSearch(_tree, _experts, hub, _random);
            _move = search.DrawMove();
        }

        return Towards(hub);
    }

    private MonotonePartition ToNearestFreeServer()
    {
        long?[] flatPrices = new long?[_tree.Count];
        for (int vertex = 0; vertex < _tree.Count; vertex++)
        {
            if (_free[vertex] > 0)
                flatPrices[vertex] = 0;
        }

        return MonotonePartition.FromPrices(_tree, flatPrices);
    }

    /// <summary>Every vertex goes to the first free server on its way to the hub, or failing that where the car would.</summary>
    private MonotonePartition Towards(int hub)
    {
        int[] leaders = new int[_tree.Count];
        int leader = _move.Spot;
        foreach (int vertex in _tree.PathUp(hub))
        {
            if (_free[vertex] > 0)
                leader = vertex;
            leaders[vertex] = leader;
        }

        // Any other vertex's way to the hub begins with its parent.
        for (int vertex = 1; vertex < leaders.Length; vertex++)
        {
            if (!_tree.IsUnder(hub, vertex))
                leaders[vertex] = _free[vertex] > 0 ? vertex : leaders[_tree.Parents[vertex]];
        }

        return new MonotonePartition(_tree, leaders);
    }
}
