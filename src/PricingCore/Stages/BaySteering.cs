using System.Runtime.CompilerServices;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>Steers from the vertices that have bays, which is where drivers want to be, and not from the junctions.</summary>
/// <remarks>
/// As in <see cref="Steering"/>, one pass up the tree of cells and one down settle all the constraints. A loose junction is a
/// cell of its own, which only hands a constraint on: its price starts at minus infinity, and is never rounded.
/// </remarks>
internal sealed class BaySteering : ISteering
{
    private const long MinusInfinity = long.MinValue / 4;

    private readonly BayTree _bays;
    private readonly LooseJunctions _junctions;
    private readonly Cells _cells;
    private readonly long _stepMicrometres;

    // By node. Prices are lengths.
    private readonly int[] _leaders;
    private readonly long[] _prices;

    public BaySteering(PricingPlan plan)
    {
        _bays = new BayTree(plan);
        _junctions = new LooseJunctions(_bays);
        _cells = new Cells(_bays.Tree);
        _stepMicrometres = plan.StepMicrometres;
        _leaders = new int[_bays.Tree.Count];
        _prices = new long[_bays.Tree.Count];
    }

    public void Raise(ReadOnlySpan<int> leaders, Span<long> steps)
    {
        Load(leaders, steps);
        _junctions.Detach(_leaders);

        int[] parents = _bays.Tree.Parents;
        long[] lengths = _bays.Tree.Lengths;
        ReadOnlySpan<int> cellTops = _cells.Measure(_leaders);
        for (int i = cellTops.Length - 1; i >= 0; i--)
        {
            int top = cellTops[i];
            KeepFromCrossing(from: top, to: parents[top], lengths[top], steps);
        }

        foreach (int top in cellTops)
            KeepFromCrossing(from: parents[top], to: top, lengths[top], steps);
    }

    private void Load(ReadOnlySpan<int> leaders, ReadOnlySpan<long> steps)
    {
        int[] vertexAt = _bays.VertexAt;
        int[] nodeOf = _bays.NodeAtOrAbove;
        bool[] hasBay = _bays.HasBay;
        for (int node = 0; node < vertexAt.Length; node++)
        {
            int vertex = vertexAt[node];
            _leaders[node] = nodeOf[leaders[vertex]];
            _prices[node] = Branchless.Choose(hasBay[node], steps[vertex] * _stepMicrometres, MinusInfinity);
        }
    }

    /// <summary>Raises the price of the leader beyond an edge, until a driver on this side does better to stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepFromCrossing(int from, int to, long length, Span<long> steps)
    {
        long[] walks = _cells.WalkToLeader;
        int rival = _leaders[to];
        long costOfStaying = _prices[_leaders[from]] + walks[from];
        long temptingPrice = costOfStaying - length - walks[to];
        if (_prices[rival] > temptingPrice)
            return;

        if (!_bays.HasBay[rival])
        {
            _prices[rival] = temptingPrice;
            return;
        }

        long raised = (temptingPrice / _stepMicrometres) + 1;
        _prices[rival] = raised * _stepMicrometres;
        steps[_bays.VertexAt[rival]] = raised;
    }
}
