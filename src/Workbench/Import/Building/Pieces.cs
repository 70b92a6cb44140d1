namespace Kerbside.Workbench.Import.Building;

/// <summary>Union–find over the numbers from zero.</summary>
internal sealed class Pieces(int count)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, count)];

    public int Of(int item)
    {
        while (_parent[item] != item)
            item = _parent[item] = _parent[_parent[item]];
        return item;
    }

    /// <summary>False if they were one piece already. Otherwise the first one's name stands for both.</summary>
    public bool Join(int one, int other)
    {
        (one, other) = (Of(one), Of(other));
        _parent[other] = one;
        return one != other;
    }
}
