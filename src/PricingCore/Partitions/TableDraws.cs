using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>
/// The sampler's draws from a table of π, by request and then by server. The paper divides by π and by Δ, and either can be zero.
/// These draws divide by neither.
/// </summary>
internal sealed class TableDraws(MetricTree tree, double[][] odds, SeededRandom random) : IPartitionDraws
{
    public int LeaderOfRoot() => random.NextWeighted(odds[0]);

    public bool Keeps(int vertex, int leader)
    {
        double parentsOdds = odds[tree.Parents[vertex]][leader];
        if (random.NextDouble() * parentsOdds < odds[vertex][leader])
            return true;

        // Rounding can make a vertex let go when no server below it could take over.
        return GainsBelow(vertex).Max() <= 0;
    }

    public int LeaderBelow(int vertex) => random.NextWeighted(GainsBelow(vertex));

    /// <summary>For each server at or below a vertex, how much likelier it is from there than from the parent.</summary>
    private double[] GainsBelow(int vertex)
    {
        int parent = tree.Parents[vertex];
        double[] gains = new double[tree.Count];
        for (int server = 0; server < tree.Count; server++)
        {
            if (tree.IsUnder(server, vertex))
                gains[server] = odds[vertex][server] - odds[parent][server];
        }

        return gains;
    }
}
