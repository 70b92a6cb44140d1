using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>The paper's TreeSearch: one car on a tree, moved on whenever the spot under it is decommissioned.</summary>
public sealed class TreeSearch
{
    private readonly MetricTree _tree;
    private readonly SeededRandom _random;

    /// <summary>Parks the car at <paramref name="start"/>, or as the prologue directs if that has no spot.</summary>
    /// <param name="tree">Its lengths play no part.</param>
    /// <param name="isSpot">By vertex. There must be at least one.</param>
    /// <param name="start">Where the car is.</param>
    /// <param name="epsilon">The paper's ε, between 0 and 1.</param>
    /// <param name="random">Makes the core phase's choices.</param>
    public TreeSearch(MetricTree tree, IEnumerable<bool> isSpot, int start, double epsilon, SeededRandom random)
        : this(tree, new Experts(tree, isSpot, epsilon), start, random)
    {
        if (!Experts.IsInCommission(start))
            Follow(DrawMove());
    }

    internal TreeSearch(MetricTree tree, Experts experts, int start, SeededRandom random) =>
        (_tree, Experts, Car, _random) = (tree, experts, start, random);

    /// <summary>The vertex where the car is parked.</summary>
    public int Car { get; private set; }

    /// <summary>False during the prologue, while the car climbs towards the root.</summary>
    public bool IsInCorePhase => Followed is not null;

    internal Experts Experts { get; }

    /// <summary>The paper's γ.</summary>
    internal int? Followed { get; private set; }

    /// <summary>Takes a spot out of commission. True if the car had to jump.</summary>
    /// <exception cref="InvalidOperationException">It is the last spot.</exception>
    public bool Decommission(int spot)
    {
        if (!Experts.IsInCommission(spot))
            throw new ArgumentException($"Vertex {spot} has no spot in commission.", nameof(spot));
        bool jumps = spot == Car;
        if (jumps)
            Follow(DrawMove());
        else
            Experts.Decommission(spot, IsInCorePhase);
        return jumps;
    }

    /// <summary>Draws where the car would go if its spot went now, and changes nothing.</summary>
    internal Move DrawMove()
    {
        if (!IsInCorePhase && _tree.PathUp(Car).Skip(1).FirstOrDefault(Experts.IsInCommission, -1) is var above and >= 0)
            return new Move(above, null);
        int expert = _random.NextWeighted(Followed is { } followed ? Experts.Switch(followed) : Experts.Odds(without: Car));
        return expert >= 0
            ? new Move(Experts.Frontier(expert, without: Car), expert)
            : throw new InvalidOperationException("No spot is left for the car.");
    }

    /// <summary>Decommissions the car's spot, and moves the car.</summary>
    internal void Follow(Move move)
    {
        Experts.Decommission(Car, IsInCorePhase);
        (Car, Followed) = (move.Spot, move.Expert);
    }

    internal readonly record struct Move(int Spot, int? Expert);
}
