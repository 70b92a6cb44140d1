using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Prices;

/// <summary>Raises rates by the least that makes every vertex strictly prefer its leader.</summary>
/// <remarks>
/// Only an edge between two cells constrains anything. The cells form a tree, so one pass up it and one down settle all
/// the constraints. Whole steps suffice because every edge is longer than a step.
/// </remarks>
internal sealed class Steering(MetricTree tree, long stepLength)
{
    private readonly long[] _walkToLeader = new long[tree.Count];
    private readonly int[] _belowBorder = new int[tree.Count];
    private readonly Border[] _borders = new Border[tree.Count];

    /// <param name="leaders">A monotone partition.</param>
    /// <param name="steps">Rates; those of leaders are read and raised.</param>
    public void Raise(ReadOnlySpan<int> leaders, Span<long> steps)
    {
        ReadOnlySpan<Border> borders = FindBorders(leaders);
        for (int i = borders.Length - 1; i >= 0; i--)
        {
            Border border = borders[i];
            steps[border.Upper] = Branchless.Max(steps[border.Upper], steps[border.Lower] - border.LowerMayExceedBy);
        }

        foreach (Border border in borders)
            steps[border.Lower] = Branchless.Max(steps[border.Lower], steps[border.Upper] - border.UpperMayExceedBy);
    }

    private ReadOnlySpan<Border> FindBorders(ReadOnlySpan<int> leaders)
    {
        (int[] parents, long[] lengths, long[] depths, long[] walks) = (tree.Parents, tree.Lengths, tree.Depths, _walkToLeader);
        int count = 0;
        walks[0] = depths[leaders[0]];
        for (int v = 1; v < walks.Length; v++)
        {
            (int parent, int leader) = (parents[v], leaders[v]);
            walks[v] = Branchless.Choose(tree.IsUnder(leader, v), depths[leader] - depths[v], walks[parent] + lengths[v]);
            _belowBorder[count] = v;
            count += Branchless.Count(leader != leaders[parent]);
        }

        for (int i = 0; i < count; i++)
        {
            (int v, int parent) = (_belowBorder[i], parents[_belowBorder[i]]);
            long lowerIsFartherBy = walks[v] - walks[parent];
            _borders[i] = new Border(
                leaders[parent],
                leaders[v],
                StepsBelow(lengths[v] + lowerIsFartherBy),
                StepsBelow(lengths[v] - lowerIsFartherBy)
            );
        }

        return _borders.AsSpan(0, count);
    }

    /// <summary>The most whole steps that are strictly less than a length, which may be negative.</summary>
    private long StepsBelow(long length) =>
        ((length - Branchless.Count(length > 0)) / stepLength) - Branchless.Count(length <= 0);

    private readonly record struct Border(int Upper, int Lower, long UpperMayExceedBy, long LowerMayExceedBy);
}
