using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>A random tree with spots on most of its vertices, and the random numbers that are left after drawing it.</summary>
internal sealed class SearchInstance
{
    private const int LeastSpots = 4;

    public SearchInstance(int seed, int vertices)
    {
        Random = new SeededRandom(seed);
        Tree = Towns.Tree(Random, vertices);
        IsSpot = new bool[vertices];
        for (int vertex = 0; vertex < vertices; vertex++)
            IsSpot[vertex] = vertex >= vertices - LeastSpots || Random.NextIndex(4) > 0;
    }

    public MetricTree Tree { get; }

    public bool[] IsSpot { get; }

    public SeededRandom Random { get; }

    private int[] Spots => [.. Enumerable.Range(0, Tree.Count).Where(vertex => IsSpot[vertex])];

    public static int[] ExpertsAt(int spot, Experts experts) =>
        [.. Enumerable.Range(0, experts.Count).Where(expert => experts.Frontier(expert) == spot)];

    public Experts NewExperts() => new(Tree, IsSpot, Cascades.Epsilon);

    /// <summary>Every spot but one, in a random order that tends to run from the root down.</summary>
    public int[] ShuffledSpots() => [.. Spots.OrderBy(spot => spot + (12 * Random.NextDouble())).SkipLast(1)];
}
