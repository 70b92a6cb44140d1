using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>
/// Sends a driver where a random walk, with conductance 1 / length, first meets a free bay. The odds that the sampler needs
/// follow from effective conductances, so no table is built. The chance is drawn once, so the partition depends only on occupancy.
/// </summary>
internal sealed class HarmonicDraws : IPartitionDraws
{
    private readonly MetricTree _tree;
    private readonly double[] _uniform;
    private readonly double[] _clock;

    // From each vertex to the free bays at or below it; and of those, where a walk that never climbs above it would end.
    private readonly double[] _conductance;
    private readonly int[] _leaderBelow;
    private readonly double[] _leastClock;

    public HarmonicDraws(MetricTree tree, SeededRandom random)
    {
        (_tree, _conductance, _leaderBelow, _leastClock) = (
            tree,
            new double[tree.Count],
            new int[tree.Count],
            new double[tree.Count]
        );
        _uniform = [.. tree.Parents.Select(_ => random.NextDouble())];
        _clock = [.. tree.Parents.Select(_ => random.NextExponential())];
    }

    /// <summary>At least one bay must be free.</summary>
    public void Partition(ReadOnlySpan<int> freeBays, Span<int> leaders)
    {
        Array.Clear(_conductance);
        Array.Fill(_leastClock, double.PositiveInfinity);
        for (int v = _tree.Count - 1; v >= 0; v--)
        {
            if (freeBays[v] > 0)
                (_conductance[v], _leaderBelow[v]) = (double.PositiveInfinity, v);
            if (v == 0 || _conductance[v] == 0)
                continue;

            // The least of clock / conductance falls on each child in proportion to its conductance.
            (int parent, double resistance) = (_tree.Parents[v], _tree.Lengths[v] + (1 / _conductance[v]));
            _conductance[parent] += 1 / resistance;
            if (_clock[v] * resistance < _leastClock[parent])
                (_leastClock[parent], _leaderBelow[parent]) = (_clock[v] * resistance, _leaderBelow[v]);
        }

        PartitionSampler.Sample(_tree, this, leaders);
    }

    public int LeaderOfRoot() => _leaderBelow[0];

    // The chance that the walk reaches the parent before any free bay below.
    public bool Keeps(int vertex, int leader) => _uniform[vertex] * (1 + (_conductance[vertex] * _tree.Lengths[vertex])) < 1;

    public int LeaderBelow(int vertex) => _leaderBelow[vertex];
}
