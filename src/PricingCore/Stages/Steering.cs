using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>Steers from every vertex, whether or not it has a bay.</summary>
/// <remarks>
/// Only an edge between two cells constrains anything. The cells form a tree, so one pass up it and one down settle all the
/// constraints. Whole steps suffice because every edge is longer than a step.
/// </remarks>
internal sealed class Steering(MetricTree tree, long stepMicrometres) : ISteering
{
    private readonly Cells _cells = new(tree);
    private readonly Border[] _borders = new Border[tree.Count];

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
        long[] walks = _cells.WalkToLeader;
        ReadOnlySpan<int> cellTops = _cells.Measure(leaders);
        for (int i = 0; i < cellTops.Length; i++)
        {
            int top = cellTops[i];
            int parent = parents[top];
            long lowerIsFartherBy = walks[top] - walks[parent];
            _borders[i] = new Border(
                UpperLeader: leaders[parent],
                LowerLeader: leaders[top],
                UpperMayExceedBy: StepsBelow(lengths[top] + lowerIsFartherBy),
                LowerMayExceedBy: StepsBelow(lengths[top] - lowerIsFartherBy)
            );
        }

        return _borders.AsSpan(0, cellTops.Length);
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
