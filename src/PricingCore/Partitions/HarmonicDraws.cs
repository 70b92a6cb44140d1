using System.Runtime.CompilerServices;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Partitions;

/// <summary>
/// Sends a driver where a random walk, with conductance 1 / length, first meets a free bay. The odds that the sampler needs
/// follow from effective conductances, so no table is built. The random numbers are drawn once, so the partition depends only on
/// occupancy.
/// </summary>
internal sealed class HarmonicDraws : IPartitioner, IPartitionDraws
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
        _tree = tree;
        _conductance = new double[tree.Count];
        _leaderBelow = new int[tree.Count];
        _leastClock = new double[tree.Count];

        _uniform = new double[tree.Count];
        for (int vertex = 0; vertex < tree.Count; vertex++)
            _uniform[vertex] = random.NextDouble();

        _clock = new double[tree.Count];
        for (int vertex = 0; vertex < tree.Count; vertex++)
            _clock[vertex] = random.NextExponential();
    }

    public void Partition(ReadOnlySpan<int> freeBays, Span<int> leaders)
    {
        Array.Clear(_conductance);
        Array.Fill(_leastClock, double.PositiveInfinity);
        for (int vertex = _tree.Count - 1; vertex >= 0; vertex--)
        {
            if (freeBays[vertex] > 0)
            {
                _conductance[vertex] = double.PositiveInfinity;
                _leaderBelow[vertex] = vertex;
            }

            if (vertex > 0 && _conductance[vertex] != 0)
                OfferToParent(vertex);
        }

        PartitionSampler.Sample(_tree, this, leaders);
    }

    public int LeaderOfRoot() => _leaderBelow[0];

    /// <summary>True with the chance that the walk reaches the parent before any free bay below.</summary>
    public bool Keeps(int vertex, int leader)
    {
        double oddsOfGoingDown = _conductance[vertex] * _tree.Lengths[vertex];
        return _uniform[vertex] * (1 + oddsOfGoingDown) < 1;
    }

    public int LeaderBelow(int vertex) => _leaderBelow[vertex];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferToParent(int child)
    {
        int parent = _tree.Parents[child];
        double resistance = _tree.Lengths[child] + (1 / _conductance[child]);
        _conductance[parent] += 1 / resistance;

        // The least of clock / conductance falls on each child in proportion to its conductance.
        double clock = _clock[child] * resistance;
        if (clock < _leastClock[parent])
        {
            _leastClock[parent] = clock;
            _leaderBelow[parent] = _leaderBelow[child];
        }
    }
}
