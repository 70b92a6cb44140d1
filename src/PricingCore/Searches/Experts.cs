using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>TreeSearch's experts: one for each leaf-spot, advising the car to stay on the path from the root to that leaf.</summary>
/// <remarks>Nothing here is random. It depends only on which spots have been decommissioned.</remarks>
internal sealed class Experts
{
    private readonly bool[] _inCommission;
    private readonly double _epsilon;

    // The spots of each path, from the root down, and each path's weight.
    private readonly int[][] _paths;
    private readonly double[] _weights;

    public Experts(MetricTree tree, IEnumerable<bool> isSpot, double epsilon)
    {
        if (epsilon is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(epsilon), epsilon, "ε must lie between 0 and 1.");
        (_inCommission, _epsilon) = ([.. isSpot], epsilon);
        if (_inCommission.Length != tree.Count)
            throw new ArgumentException("Every vertex needs an entry.", nameof(isSpot));
        int[] spots = [.. Enumerable.Range(0, tree.Count).Where(v => _inCommission[v])];
        _paths =
        [
            .. spots
                .Except(spots.SelectMany(spot => tree.PathUp(spot).Skip(1)))
                .Select(leaf => tree.PathUp(leaf).Where(IsInCommission).Reverse().ToArray()),
        ];
        _weights = [.. _paths.Select(_ => 1.0)];
    }

    /// <summary>The paper's d.</summary>
    public int Count => _paths.Length;

    /// <summary>The paper's H.</summary>
    public int Height => _paths.Max(path => path.Length);

    public bool IsInCommission(int vertex) => _inCommission[vertex];

    /// <summary>The first spot in commission on an expert's path, leaving one out if asked; −1 if the path is dead.</summary>
    public int Frontier(int expert, int without = -1) =>
        _paths[expert].FirstOrDefault(spot => spot != without && _inCommission[spot], -1);

    /// <summary>The paper's π̃, once a spot has gone if one is named: weights normalised over the live paths.</summary>
    public double[] Odds(int without = -1)
    {
        double[] live = [.. _weights.Select((weight, expert) => Frontier(expert, without) < 0 ? 0 : weight)];
        double total = live.Sum();
        return [.. live.Select(weight => total > 0 ? weight / total : 0)];
    }

    /// <summary>The paper's q: whom a car that follows <paramref name="followed"/> follows next, when its spot goes.</summary>
    public double[] Switch(int followed)
    {
        int spot = Frontier(followed);
        int[] live = [.. Enumerable.Range(0, Count).Where(expert => Frontier(expert) >= 0)];
        int[] others = [.. live.Where(expert => Frontier(expert) != spot)];
        int[] survivors = [.. live.Where(expert => Frontier(expert) == spot && Frontier(expert, spot) >= 0)];
        double total = ((1 - _epsilon) * survivors.Sum(expert => _weights[expert])) + others.Sum(expert => _weights[expert]);
        double[] odds = new double[Count];
        foreach (int other in others)
            odds[other] = (survivors.Contains(followed) ? _epsilon : 1) * _weights[other] / total;
        double rest = 1 - odds.Sum();
        foreach (int survivor in survivors)
            odds[survivor] = rest / survivors.Length;
        return odds;
    }

    /// <param name="spot">It goes out of commission.</param>
    /// <param name="counts">Whether the core phase has begun, so that the paths whose frontier this is lose weight.</param>
    public void Decommission(int spot, bool counts)
    {
        foreach (int expert in Enumerable.Range(0, Count).Where(expert => counts && Frontier(expert) == spot))
            _weights[expert] *= 1 - _epsilon;
        _inCommission[spot] = false;

        // Only ratios matter, and a long path would otherwise run the weights down to zero.
        Odds().CopyTo(_weights, 0);
    }
}
