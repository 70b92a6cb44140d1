using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>Proof that an algorithm is not monotone: a request nearer to a server is less likely to get it.</summary>
/// <param name="Server">The server's vertex.</param>
/// <param name="Farther">A vertex.</param>
/// <param name="Nearer">Its neighbour on the way to the server.</param>
public sealed record Counterexample(int Server, int Farther, int Nearer);

/// <summary>The paper's π: for a request at each vertex, the chance that an algorithm sends it to each vertex with a server.</summary>
public sealed class MatchOdds
{
    private const double Rounding = 1e-9;

    private readonly MetricTree _tree;
    private readonly double[][] _odds;

    /// <summary>Tabulates one step of any algorithm, deterministic or not.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="odds">Given a request's vertex and a server's, the chance of that match. Each request's add up to 1.</param>
    public MatchOdds(MetricTree tree, Func<int, int, double> odds)
    {
        IEnumerable<int> vertices = Enumerable.Range(0, tree.Count);
        (_tree, _odds) = (tree, [.. vertices.Select(request => vertices.Select(server => odds(request, server)).ToArray())]);
        if (Array.FindIndex(_odds, row => !(row.Min() >= 0 && Math.Abs(row.Sum() - 1) < 1000 * Rounding)) is var request and >= 0)
            throw new ArgumentException($"The odds of a request at vertex {request} are not a distribution.", nameof(odds));
    }

    /// <summary>Null if the algorithm is monotone, and so can be posted as prices.</summary>
    public Counterexample? FindCounterexample() =>
        (
            from child in Enumerable.Range(1, _tree.Count - 1)
            from server in Enumerable.Range(0, _tree.Count)
            let nearer = _tree.IsUnder(server, child) ? child : _tree.Parents[child]
            let farther = child + _tree.Parents[child] - nearer
            where _odds[farther][server] > _odds[nearer][server] + Rounding
            select new Counterexample(server, farther, nearer)
        ).FirstOrDefault();

    /// <summary>Draws partitions, without end, in which each vertex has each leader with exactly these odds.</summary>
    /// <exception cref="InvalidOperationException">The odds are not monotone.</exception>
    public IEnumerable<MonotonePartition> Sample(SeededRandom random)
    {
        return FindCounterexample() is { } proof
            ? throw new InvalidOperationException($"The odds are not monotone: {proof}.")
            : Draw();

        IEnumerable<MonotonePartition> Draw()
        {
            for (int[] leaders = new int[_tree.Count]; ;)
            {
                PartitionSampler.Sample(_tree, new Draws(_tree, _odds, random), leaders);
                yield return new MonotonePartition(_tree, leaders);
            }
        }
    }

    /// <summary>The paper divides by π and by Δ, and either can be zero. These draws divide by neither.</summary>
    private sealed class Draws(MetricTree tree, double[][] odds, SeededRandom random) : IPartitionDraws
    {
        public int LeaderOfRoot() => random.NextWeighted(odds[0]);

        public bool Keeps(int vertex, int leader) =>
            random.NextDouble() * odds[tree.Parents[vertex]][leader] < odds[vertex][leader] || GainsBelow(vertex).Max() <= 0;

        public int LeaderBelow(int vertex) => random.NextWeighted(GainsBelow(vertex));

        private double[] GainsBelow(int vertex) =>
            [
                .. odds[vertex]
                    .Select((chance, server) => tree.IsUnder(server, vertex) ? chance - odds[tree.Parents[vertex]][server] : 0),
            ];
    }
}
