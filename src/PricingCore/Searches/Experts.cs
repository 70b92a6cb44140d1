using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>
/// TreeSearch's experts: one for each leaf-spot, advising the car to stay on the path from the root to that leaf. It owns which
/// spots are in commission, and each path's weight.
/// </summary>
/// <remarks>
/// Nothing here is random. A path's frontier is its first spot in commission, and a path with none is dead. Experts that share a
/// frontier share a weight. A car that starts by <see cref="Odds"/> and moves by <see cref="Switch"/> follows each expert with
/// exactly its <see cref="Odds"/> at every later step.
/// </remarks>
internal sealed class Experts
{
    private const int NoSpot = MetricTree.NoVertex;

    private readonly bool[] _inCommission;
    private readonly double _epsilon;

    // The spots of each path, from the root down.
    private readonly int[][] _paths;

    // The paper's n, for each path.
    private readonly int[] _frontiersLost;

    public Experts(MetricTree tree, IEnumerable<bool> isSpot, double epsilon)
    {
        if (epsilon is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(epsilon), epsilon, "ε must lie between 0 and 1.");

        _epsilon = epsilon;
        _inCommission = [.. isSpot];
        if (_inCommission.Length != tree.Count)
            throw new ArgumentException("Every vertex needs an entry.", nameof(isSpot));

        int[] spots = [.. Enumerable.Range(0, tree.Count).Where(IsInCommission)];
        IEnumerable<int> aboveSomeSpot = spots.SelectMany(spot => tree.PathUp(spot).Skip(1));
        IEnumerable<int> leafSpots = spots.Except(aboveSomeSpot);
        _paths = [.. leafSpots.Select(leaf => tree.PathUp(leaf).Where(IsInCommission).Reverse().ToArray())];
        _frontiersLost = new int[_paths.Length];
    }

    /// <summary>The paper's d.</summary>
    public int Count => _paths.Length;

    /// <summary>The paper's H.</summary>
    public int Height => _paths.Max(path => path.Length);

    public bool IsInCommission(int vertex) => _inCommission[vertex];

    /// <summary>The first spot in commission on an expert's path, leaving one out if asked; −1 if the path is dead.</summary>
    public int Frontier(int expert, int without = NoSpot)
    {
        foreach (int spot in _paths[expert])
        {
            if (spot != without && _inCommission[spot])
                return spot;
        }

        return NoSpot;
    }

    /// <summary>The paper's π̃, once a spot has gone if one is named: weights normalised over the live paths.</summary>
    public double[] Odds(int without = NoSpot)
    {
        double[] liveWeights = LiveWeights(without);
        double total = liveWeights.Sum();
        if (total == 0)
            return liveWeights;
        return [.. liveWeights.Select(weight => weight / total)];
    }

    /// <summary>The paper's q: whom a car that follows <paramref name="followed"/> follows next, when its spot goes.</summary>
    public double[] Switch(int followed)
    {
        int spot = Frontier(followed);
        int[] live = [.. Enumerable.Range(0, Count).Where(expert => IsLive(expert))];
        int[] elsewhere = [.. live.Where(expert => Frontier(expert) != spot)];
        int[] survivors = [.. live.Where(expert => Frontier(expert) == spot && IsLive(expert, without: spot))];
        double[] weights = LiveWeights(without: spot);
        double weightAfter = ((1 - _epsilon) * WeightOf(survivors, weights)) + WeightOf(elsewhere, weights);
        double shareThatLeaves = survivors.Contains(followed) ? _epsilon : 1;

        double[] odds = new double[Count];
        foreach (int expert in elsewhere)
            odds[expert] = shareThatLeaves * weights[expert] / weightAfter;

        double chanceOfStaying = 1 - odds.Sum();
        foreach (int survivor in survivors)
            odds[survivor] = chanceOfStaying / survivors.Length;
        return odds;
    }

    /// <param name="spot">It goes out of commission.</param>
    /// <param name="inCorePhase">If so, the paths whose frontier this is lose weight.</param>
    public void Decommission(int spot, bool inCorePhase)
    {
        for (int expert = 0; expert < Count; expert++)
        {
            if (inCorePhase && Frontier(expert) == spot)
                _frontiersLost[expert]++;
        }

        _inCommission[spot] = false;
    }

    private static double WeightOf(int[] experts, double[] weights) => experts.Sum(expert => weights[expert]);

    private bool IsLive(int expert, int without = NoSpot) => Frontier(expert, without) != NoSpot;

    /// <summary>
    /// Each live path's weight over the greatest, and zero for a dead one. A weight itself can be too small for a double, and yet
    /// be all that is left once the other paths die.
    /// </summary>
    private double[] LiveWeights(int without)
    {
        double[] weights = new double[Count];
        int[] live = [.. Enumerable.Range(0, Count).Where(expert => IsLive(expert, without))];
        if (live.Length == 0)
            return weights;

        int fewestLost = live.Min(expert => _frontiersLost[expert]);
        foreach (int expert in live)
            weights[expert] = PortableMath.Power(1 - _epsilon, _frontiersLost[expert] - fewestLost);
        return weights;
    }
}
