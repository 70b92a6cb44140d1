using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>A tree cut into connected parts, each led by a vertex inside it. A request goes to its part's leader.</summary>
public sealed class MonotonePartition
{
    private readonly int[] _leaders;

    /// <summary>Checks that every vertex's way to its leader stays inside its part.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="leaders">Each vertex's leader.</param>
    /// <exception cref="ArgumentException">This is not a monotone partition.</exception>
    public MonotonePartition(MetricTree tree, IEnumerable<int> leaders)
    {
        (Tree, _leaders) = (tree, [.. leaders]);
        if (_leaders.Length != tree.Count || _leaders.Any(leader => leader < 0 || leader >= tree.Count))
            throw new ArgumentException("Every vertex needs a leader that is a vertex of the tree.", nameof(leaders));
        for (int v = 1; v < tree.Count; v++)
        {
            (int own, int parents) = (_leaders[v], _leaders[tree.Parents[v]]);
            if (own != parents && (!tree.IsUnder(own, v) || tree.IsUnder(parents, v)))
                throw new ArgumentException($"The edge above vertex {v} parts a vertex from its leader.", nameof(leaders));
        }
    }

    /// <summary>The tree that is cut.</summary>
    public MetricTree Tree { get; }

    /// <summary>What drivers do who minimise distance + price. A tie goes to the lowest vertex, which keeps parts connected.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="prices">By vertex, in the tree's unit of length; null where nothing is offered.</param>
    public static MonotonePartition FromPrices(MetricTree tree, IReadOnlyList<long?> prices)
    {
        if (prices.Count != tree.Count || prices.All(price => price is null))
            throw new ArgumentException("Give a price or null for every vertex, and at least one price.", nameof(prices));
        (long Cost, int Leader)[] best = [.. prices.Select((price, v) => (price ?? long.MaxValue / 2, v))];
        for (int v = tree.Count - 1; v > 0; v--)
            Offer(v, tree.Parents[v], tree.Lengths[v]);
        for (int v = 1; v < tree.Count; v++)
            Offer(tree.Parents[v], v, tree.Lengths[v]);
        return new MonotonePartition(tree, best.Select(choice => choice.Leader));

        void Offer(int from, int to, long length)
        {
            if ((best[from].Cost + length, best[from].Leader) is var offer && offer.CompareTo(best[to]) < 0)
                best[to] = offer;
        }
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
        for (int v = 1; v < Tree.Count; v++)
        {
            (int parent, int leader) = (Tree.Parents[v], _leaders[v]);
            prices[leader] ??= prices[_leaders[parent]] + Tree.Distance(parent, _leaders[parent]) - Tree.Distance(v, leader);
        }

        long? lowest = prices.Min();
        return [.. prices.Select(price => price - lowest)];
    }
}
