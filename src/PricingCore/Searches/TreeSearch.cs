using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>The paper's TreeSearch: one car on a tree, moved on whenever the spot under it is decommissioned.</summary>
/// <remarks>
/// It owns where the car is and which expert it follows. In the prologue the car climbs to the nearest spot above it, at most H
/// times. Once there is none the core phase begins and never ends: the car is always at the frontier of the expert that it
/// follows, and jumps at most (1 + ε)H + ln d / ε times in expectation.
/// </remarks>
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
            Make(DrawMove());
    }

    internal TreeSearch(MetricTree tree, Experts experts, int start, SeededRandom random)
    {
        _tree = tree;
        _random = random;
        Experts = experts;
        Car = start;
    }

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

        if (spot != Car)
        {
            Experts.Decommission(spot, IsInCorePhase);
            return false;
        }

        Make(DrawMove());
        return true;
    }

    /// <summary>Draws where the car would go if its spot went now, and changes nothing.</summary>
    internal CarMove DrawMove()
    {
        if (!IsInCorePhase && NearestSpotAbove() is { } above)
            return new CarMove(above, Expert: null);

        double[] odds = Followed is { } followed ? Experts.Switch(followed) : Experts.Odds(without: Car);
        int expert = _random.NextWeighted(odds);
        if (expert < 0)
            throw new InvalidOperationException("No spot is left for the car.");
        return new CarMove(Experts.Frontier(expert, without: Car), expert);
    }

    /// <summary>Decommissions the car's spot, and moves the car.</summary>
    internal void Make(CarMove move)
    {
        Experts.Decommission(Car, IsInCorePhase);
        Car = move.Spot;
        Followed = move.Expert;
    }

    private int? NearestSpotAbove()
    {
        foreach (int ancestor in _tree.PathUp(Car).Skip(1))
        {
            if (Experts.IsInCommission(ancestor))
                return ancestor;
        }

        return null;
    }
}
