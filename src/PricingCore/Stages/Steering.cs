using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>Raises rates by the least that makes every vertex strictly prefer its leader.</summary>
/// <remarks>
/// A cell is the vertices that share a leader, and only an edge between two cells constrains anything. The cells form a tree, so
/// one pass up it and one down settle all the constraints. Whole steps suffice because every edge is longer than a step.
/// </remarks>
internal sealed class Steering(MetricTree tree, long stepMicrometres)
{
    private readonly long[] _walkToLeader = new long[tree.Count];
    private readonly int[] _cellTops = new int[tree.Count];
    private readonly Border[] _borders = new Border[tree.Count];

    /// <param name="leaders">A monotone partition.</param>
    /// <param name="steps">Rates; those of leaders are read and raised.</param>
    public void Raise(ReadOnlySpan<int> leaders, Span<long> steps)
    {
        ReadOnlySpan<Border> borders = FindBorders(leaders);
        for (int i = borders.Length - 1; i >= 0; i--)
        {
            Border border = borders[i];
            long least = steps[border.LowerLeader] - border.LowerMayExceedBy;
            steps[border.UpperLeader] = Branchless.Max(steps[border.UpperLeader], least);
        }

        foreach (Border border in borders)
        {
            long least = steps[border.UpperLeader] - border.UpperMayExceedBy;
            steps[border.LowerLeader] = Branchless.Max(steps[border.LowerLeader], least);
        }
    }

    private ReadOnlySpan<Border> FindBorders(ReadOnlySpan<int> leaders)
    {
        int[] parents = tree.Parents;
        long[] lengths = tree.Lengths;
        ReadOnlySpan<int> cellTops = MeasureCells(leaders);
        for (int i = 0; i < cellTops.Length; i++)
        {
            int top = cellTops[i];
            int parent = parents[top];
            long lowerIsFartherBy = _walkToLeader[top] - _walkToLeader[parent];
            _borders[i] = new Border(
                UpperLeader: leaders[parent],
                LowerLeader: leaders[top],
                UpperMayExceedBy: StepsBelow(lengths[top] + lowerIsFartherBy),
                LowerMayExceedBy: StepsBelow(lengths[top] - lowerIsFartherBy)
            );
        }

        return _borders.AsSpan(0, cellTops.Length);
    }

    /// <summary>Measures every vertex's walk to its leader, and gives the top of each cell but the root's.</summary>
    private ReadOnlySpan<int> MeasureCells(ReadOnlySpan<int> leaders)
    {
        int[] parents = tree.Parents;
        long[] lengths = tree.Lengths;
        long[] depths = tree.Depths;
        long[] walks = _walkToLeader;
        int count = 0;
        walks[0] = depths[leaders[0]];
        for (int vertex = 1; vertex < walks.Length; vertex++)
        {
            int parent = parents[vertex];
            int leader = leaders[vertex];
            long walkDown = depths[leader] - depths[vertex];
            long walkByParent = walks[parent] + lengths[vertex];
            walks[vertex] = Branchless.Choose(tree.IsUnder(leader, vertex), walkDown, walkByParent);

            // The next vertex overwrites one that is in its parent's cell.
            _cellTops[count] = vertex;
            count += Branchless.OneIf(leader != leaders[parent]);
        }

        return _cellTops.AsSpan(0, count);
    }

    /// <summary>The most whole steps that are strictly less than a length, which may be negative.</summary>
    private long StepsBelow(long micrometres)
    {
        // Division rounds towards zero, which is down for a positive length and up for any other.
        long towardsZero = (micrometres - Branchless.OneIf(micrometres > 0)) / stepMicrometres;
        return towardsZero - Branchless.OneIf(micrometres <= 0);
    }

    /// <summary>An edge between two cells, and by how many steps the rate of each leader may exceed the other's.</summary>
    private readonly record struct Border(int UpperLeader, int LowerLeader, long UpperMayExceedBy, long LowerMayExceedBy);
}
