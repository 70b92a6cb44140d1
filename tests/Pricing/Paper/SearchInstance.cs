using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>A random tree with spots on most of its vertices, and the random numbers that are left after drawing it.</summary>
internal sealed class SearchInstance
{
    public const double Epsilon = 0.3;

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

    public Experts NewExperts() => new(Tree, IsSpot, Epsilon);

    public TreeSearch NewSearch(int start) => new(Tree, IsSpot, start, Epsilon, Random);

    /// <summary>The paper's bound on the expected jumps of the core phase.</summary>
    public double BoundOnJumps()
    {
        Experts experts = NewExperts();
        return ((1 + Epsilon) * experts.Height) + (Math.Log(experts.Count) / Epsilon);
    }

    /// <summary>Every spot but one, in a random order that tends to run from the root down.</summary>
    public int[] ShuffledSpots() => [.. Spots.OrderBy(spot => spot + (12 * Random.NextDouble())).SkipLast(1)];

    /// <summary>Every spot but one, as the hardest simple adversary takes them: always where the car most likely is.</summary>
    public int[] LikeliestSpots()
    {
        Experts experts = NewExperts();
        int[] order = new int[Spots.Length - 1];
        for (int step = 0; step < order.Length; step++)
        {
            double[] odds = experts.Odds();
            IEnumerable<int> frontiers = Enumerable.Range(0, experts.Count).Select(expert => experts.Frontier(expert));
            order[step] = frontiers.Distinct().MaxBy(spot => ExpertsAt(spot, experts).Sum(expert => odds[expert]));
            experts.Decommission(order[step], inCorePhase: true);
        }

        return order;
    }
}
