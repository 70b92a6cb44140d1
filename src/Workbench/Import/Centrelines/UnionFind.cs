namespace Kerbside.Workbench.Import.Centrelines;

/// <summary>Disjoint sets of the numbers from zero. Each set goes by one of its members, its root.</summary>
internal sealed class UnionFind(int count)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, count)];

    public int SetCount { get; private set; } = count;

    public int RootOf(int item)
    {
        while (_parent[item] != item)
        {
            int grandparent = _parent[_parent[item]];
            _parent[item] = grandparent;
            item = grandparent;
        }

        return item;
    }

    /// <summary>False if they were in one set already. Otherwise the first one's root stands for both.</summary>
    public bool Join(int one, int other)
    {
        int root = RootOf(one);
        int otherRoot = RootOf(other);
        if (root == otherRoot)
            return false;

        _parent[otherRoot] = root;
        SetCount--;
        return true;
    }
}
