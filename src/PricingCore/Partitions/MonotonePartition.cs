using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>
/// A tree cut into connected parts, each led by a vertex inside it. A request goes to its part's leader. Immutable, and valid
/// once constructed. Such partitions are exactly the choices that prices can bring about: <see cref="Prices"/> and
/// <see cref="FromPrices"/> are the two directions of that result.
/// </summary>
public sealed class MonotonePartition
{
    // Dearer than any price, with room to add a walk.
    private const long NotOffered = long.MaxValue / 2;

    private readonly int[] _leaders;

    /// <summary>Checks that every vertex's way to its leader stays inside its part.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="leaders">Each vertex's leader.</param>
    /// <exception cref="ArgumentException">This is not a monotone partition.</exception>
    public MonotonePartition(MetricTree tree, IEnumerable<int> leaders)
    {
        Tree = tree;
        _leaders = [.. leaders];
        if (_leaders.Length != tree.Count || _leaders.Any(leader => leader < 0 || leader >= tree.Count))
            throw new ArgumentException("Every vertex needs a leader that is a vertex of the tree.", nameof(leaders));

        for (int vertex = 1; vertex < tree.Count; vertex++)
        {
            if (IsBadlyCutAbove(vertex))
                throw new ArgumentException($"The edge above vertex {vertex} parts a vertex from its leader.", nameof(leaders));
        }
    }

    /// <summary>The tree that is cut.</summary>
    public MetricTree Tree { get; }

    /// <summary>
    /// What drivers do who minimise distance + price. A tie goes to the lowest vertex, which keeps parts connected.
    /// </summary>
    /// <param name="tree">The tree.</param>
    /// <param name="prices">By vertex, in the tree's unit of length; null where nothing is offered.</param>
    public static MonotonePartition FromPrices(MetricTree tree, IReadOnlyList<long?> prices)
    {
        if (prices.Count != tree.Count || prices.All(price => price is null))
            throw new ArgumentException("Give a price or null for every vertex, and at least one price.", nameof(prices));

        Offer[] best = [.. prices.Select((price, vertex) => new Offer(price ?? NotOffered, vertex))];
        for (int vertex = tree.Count - 1; vertex > 0; vertex--)
        {
            int parent = tree.Parents[vertex];
            best[parent] = Offer.Better(best[parent], best[vertex].FartherBy(tree.Lengths[vertex]));
        }

        for (int vertex = 1; vertex < tree.Count; vertex++)
        {
            int parent = tree.Parents[vertex];
            best[vertex] = Offer.Better(best[vertex], best[parent].FartherBy(tree.Lengths[vertex]));
        }

        return new MonotonePartition(tree, best.Select(offer => offer.Leader));
    }

    /// <summary>Where a request at this vertex goes.</summary>
    public int LeaderOf(int vertex) => _leaders[vertex];

    /// <summary>
    /// The paper's prices, under which every vertex strictly prefers its leader. They are in the tree's unit of length, and
    /// shifted so that the lowest is zero. A vertex that leads nothing is not offered, and has null.
    /// </summary>
    public IReadOnlyList<long?> Prices()
    {
        long?[] prices = new long?[Tree.Count];
        prices[_leaders[0]] = 0;
        for (int vertex = 1; vertex < Tree.Count; vertex++)
        {
            int leader = _leaders[vertex];
            if (prices[leader] is not null)
                continue;

            // Both ends of the edge between two parts pay the same in all, so crossing it costs either one its length more.
            int parent = Tree.Parents[vertex];
            long? parentsCost = prices[_leaders[parent]] + Tree.Distance(parent, _leaders[parent]);
            prices[leader] = parentsCost - Tree.Distance(vertex, leader);
        }

        long? lowest = prices.Min();
        return [.. prices.Select(price => price - lowest)];
    }

    /// <summary>Whether the edge above a vertex divides two parts, though one of its ends must cross it to its leader.</summary>
    private bool IsBadlyCutAbove(int vertex)
    {
        int leader = _leaders[vertex];
        int parentsLeader = _leaders[Tree.Parents[vertex]];
        if (leader == parentsLeader)
            return false;
        return !Tree.IsUnder(leader, vertex) || Tree.IsUnder(parentsLeader, vertex);
    }

    /// <summary>A leader, and its distance + price from some vertex.</summary>
    private readonly record struct Offer(long Cost, int Leader)
    {
        public static Offer Better(Offer one, Offer other)
        {
            if (one.Cost == other.Cost)
                return one.Leader < other.Leader ? one : other;
            return one.Cost < other.Cost ? one : other;
        }

        public Offer FartherBy(long length) => new(Cost + length, Leader);
    }
}
