using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>The experts' weights, straight from their definitions. It shares no code with the library's experts.</summary>
internal sealed class PlainExperts
{
    private readonly bool[] _inCommission;
    private readonly double _epsilon;

    // The spots of each path, from the root down, and the paper's n for it.
    private readonly int[][] _paths;
    private readonly int[] _frontiersLost;

    public PlainExperts(MetricTree tree, bool[] isSpot, double epsilon)
    {
        _inCommission = [.. isSpot];
        _epsilon = epsilon;
        int[] spots = [.. Enumerable.Range(0, tree.Count).Where(IsInCommission)];
        IEnumerable<int> leafSpots = spots.Where(spot => spots.Count(other => tree.IsUnder(other, spot)) == 1);
        _paths = [.. leafSpots.Select(leaf => spots.Where(spot => tree.IsUnder(leaf, spot)).ToArray())];
        _frontiersLost = new int[_paths.Length];
    }

    /// <summary>The paper's H.</summary>
    public int Height => _paths.Max(path => path.Length);

    /// <summary>The paper's bound on the expected jumps of the core phase.</summary>
    public double BoundOnJumps => ((1 + _epsilon) * Height) + (Math.Log(_paths.Length) / _epsilon);

    public bool IsInCommission(int vertex) => _inCommission[vertex];

    public void Decommission(int spot, bool inCorePhase)
    {
        foreach (int expert in LiveExperts())
        {
            if (inCorePhase && Frontier(expert) == spot)
                _frontiersLost[expert]++;
        }

        _inCommission[spot] = false;
    }

    /// <summary>By vertex, the paper's π̃ of the experts whose frontier it is.</summary>
    public double[] PapersOdds() => OddsByVertex(expert => _frontiersLost[expert]);

    /// <summary>The same with the cabinets' n, which counts every full spot above the frontier.</summary>
    public double[] CabinetsOdds() => OddsByVertex(expert => Array.IndexOf(_paths[expert], Frontier(expert)));

    private IEnumerable<int> LiveExperts() =>
        Enumerable.Range(0, _paths.Length).Where(expert => _paths[expert].Any(IsInCommission));

    private int Frontier(int expert) => _paths[expert].First(IsInCommission);

    private double[] OddsByVertex(Func<int, int> exponentOf)
    {
        double[] weights = new double[_inCommission.Length];
        foreach (int expert in LiveExperts())
            weights[Frontier(expert)] += Math.Pow(1 - _epsilon, exponentOf(expert));

        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }
}
