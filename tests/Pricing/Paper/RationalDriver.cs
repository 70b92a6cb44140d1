using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>The paper's driver, who takes whichever vertex has the least distance + price.</summary>
internal static class RationalDriver
{
    /// <summary>One price for every vertex that has a free server.</summary>
    public static long?[] FlatPrices(int[] freeServers) => [.. freeServers.Select(count => count > 0 ? 0 : (long?)null)];

    /// <summary>Every vertex that ties for the least. One whose price is null is not on offer.</summary>
    public static int[] BestChoices(MetricTree tree, IReadOnlyList<long?> prices, int from)
    {
        int[] offered = [.. Enumerable.Range(0, tree.Count).Where(vertex => prices[vertex] is not null)];
        long leastCost = offered.Min(Cost);
        return [.. offered.Where(vertex => Cost(vertex) == leastCost)];

        long Cost(int to) => tree.Distance(from, to) + prices[to]!.Value;
    }
}
