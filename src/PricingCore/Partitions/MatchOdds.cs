using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>
/// The paper's π: for a request at each vertex, the chance that an algorithm sends it to each vertex with a server. Immutable,
/// and each request's chances are a distribution. They are monotone if a server never gets less likely as a request nears it.
/// </summary>
public sealed class MatchOdds
{
    private const double RoundingOfOne = 1e-9;
    private const double RoundingOfSum = 1000 * RoundingOfOne;

    private readonly MetricTree _tree;

    // By request, and then by server.
    private readonly double[][] _odds;

    /// <summary>Tabulates one step of any algorithm, deterministic or not.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="odds">Given a request's vertex and a server's, the chance of that match. Each request's add up to 1.</param>
    public MatchOdds(MetricTree tree, Func<int, int, double> odds)
    {
        _tree = tree;
        _odds = new double[tree.Count][];
        for (int request = 0; request < tree.Count; request++)
        {
            _odds[request] = new double[tree.Count];
            for (int server = 0; server < tree.Count; server++)
                _odds[request][server] = odds(request, server);
        }

        int faulty = Array.FindIndex(_odds, chances => !IsDistribution(chances));
        if (faulty >= 0)
            throw new ArgumentException($"The odds of a request at vertex {faulty} are not a distribution.", nameof(odds));
    }

    /// <summary>Null if the algorithm is monotone, and so can be posted as prices.</summary>
    public Counterexample? FindCounterexample()
    {
        for (int child = 1; child < _tree.Count; child++)
        {
            int parent = _tree.Parents[child];
            for (int server = 0; server < _tree.Count; server++)
            {
                bool isBelow = _tree.IsUnder(server, child);
                int nearer = isBelow ? child : parent;
                int farther = isBelow ? parent : child;
                if (_odds[farther][server] > _odds[nearer][server] + RoundingOfOne)
                    return new Counterexample(server, farther, nearer);
            }
        }

        return null;
    }

    /// <summary>Draws partitions, without end, in which each vertex has each leader with exactly these odds.</summary>
    /// <exception cref="InvalidOperationException">The odds are not monotone.</exception>
    public IEnumerable<MonotonePartition> Sample(SeededRandom random)
    {
        if (FindCounterexample() is { } proof)
            throw new InvalidOperationException($"The odds are not monotone: {proof}.");
        return DrawWithoutEnd(new TableDraws(_tree, _odds, random));
    }

    private static bool IsDistribution(double[] chances) => chances.Min() >= 0 && Math.Abs(chances.Sum() - 1) < RoundingOfSum;

    private IEnumerable<MonotonePartition> DrawWithoutEnd(TableDraws draws)
    {
        int[] leaders = new int[_tree.Count];
        while (true)
        {
            PartitionSampler.Sample(_tree, draws, leaders);
            yield return new MonotonePartition(_tree, leaders);
        }
    }
}
