namespace Kerbside.Pricing.Stages;

/// <summary>
/// Finds the junctions that need no steering. A junction is a node with no bay. It is loose if fewer than two of its branches
/// lead to bays of its cell, free or not, because then it lies on no walk from a bay to that bay's leader.
/// </summary>
internal sealed class LooseJunctions
{
    private readonly int[] _parents;
    private readonly bool[] _hasBay;
    private readonly int[] _junctions;
    private readonly int[] _childrenOfJunctions;

    // How many of a junction's branches lead to bays of its cell.
    private readonly int[] _branches;

    public LooseJunctions(BayTree bays)
    {
        IEnumerable<int> nodes = Enumerable.Range(0, bays.Tree.Count);
        _parents = bays.Tree.Parents;
        _hasBay = bays.HasBay;
        _junctions = [.. nodes.Where(node => !_hasBay[node])];
        _childrenOfJunctions = [.. nodes.Where(node => node > 0 && !_hasBay[_parents[node]])];
        _branches = new int[bays.Tree.Count];
    }

    /// <summary>Makes each loose junction its own leader.</summary>
    public void Detach(Span<int> leaders)
    {
        CountBranchesBelow(leaders);
        foreach (int junction in _junctions)
        {
            if (junction > 0 && LeadsToBaysAbove(junction, leaders))
                _branches[junction]++;
        }

        foreach (int junction in _junctions)
        {
            if (_branches[junction] < 2)
                leaders[junction] = junction;
        }
    }

    private void CountBranchesBelow(ReadOnlySpan<int> leaders)
    {
        foreach (int junction in _junctions)
            _branches[junction] = 0;

        for (int i = _childrenOfJunctions.Length - 1; i >= 0; i--)
        {
            int child = _childrenOfJunctions[i];
            int parent = _parents[child];
            if (leaders[child] == leaders[parent] && (_hasBay[child] || _branches[child] > 0))
                _branches[parent]++;
        }
    }

    /// <summary>All the parent's branches have been counted by now, and only those below this junction.</summary>
    private bool LeadsToBaysAbove(int junction, ReadOnlySpan<int> leaders)
    {
        int parent = _parents[junction];
        if (leaders[parent] != leaders[junction])
            return false;

        int throughThisJunction = Math.Min(1, _branches[junction]);
        return _hasBay[parent] || _branches[parent] > throughThisJunction;
    }
}
