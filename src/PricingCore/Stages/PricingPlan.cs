using System.Runtime.CompilerServices;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Streets;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>
/// All that pricing derives from the district file alone, whatever its policy. Immutable, and shared by the district's pricers.
/// The seed draws the grove first and then its clocks. Cabinets on different releases must agree, so that order never changes.
/// </summary>
internal sealed class PricingPlan
{
    private static readonly ConditionalWeakTable<District, PricingPlan> Plans = [];

    private PricingPlan(District district)
    {
        Graph = district.Graph;
        StepMicrometres = district.Tariff.StepLength.Micrometres;
        BaysOfPoint = GroupPricedBays(district);
        BayCountAt = [.. BaysOfPoint.Select(bays => bays.Length)];
        Landmarks = new Landmarks(Graph);
        Neighbourhoods = new Neighbourhoods(Graph, BayCountAt);

        SpanningTree spanning = GrowTree(district, Landmarks);
        var random = new SeededRandom(district.Seed);
        var grove = Grove.Build(spanning.Tree, district.Pricing.Alpha, random);
        bool[] hasBay = [.. spanning.PointAt.Select(point => BayCountAt[point] > 0)];
        Order = new LeaderOrder(grove, hasBay, district.Pricing.Epsilon, random);

        PointAt = [.. Order.Original.Select(vertex => spanning.PointAt[vertex])];
        VertexOf = new int[PointAt.Length];
        for (int vertex = 0; vertex < PointAt.Length; vertex++)
            VertexOf[PointAt[vertex]] = vertex;
    }

    public StreetGraph Graph { get; }

    /// <summary>The walk that one price step is worth.</summary>
    public long StepMicrometres { get; }

    /// <summary>Without those at a fixed rate.</summary>
    public int[][] BaysOfPoint { get; }

    /// <summary>How many of those bays each point has.</summary>
    public int[] BayCountAt { get; }

    public Landmarks Landmarks { get; }

    public Neighbourhoods Neighbourhoods { get; }

    public LeaderOrder Order { get; }

    /// <summary>The tree on which the stages work. Every edge is longer than a step.</summary>
    public MetricTree Tree => Order.Tree;

    /// <summary>The point of each vertex of <see cref="Tree"/>.</summary>
    public int[] PointAt { get; }

    /// <summary>The inverse of <see cref="PointAt"/>.</summary>
    public int[] VertexOf { get; }

    public static PricingPlan Of(District district) => Plans.GetValue(district, static key => new PricingPlan(key));

    /// <summary>The tree that the district's grove cuts.</summary>
    public static SpanningTree GrowTree(District district, Landmarks landmarks)
    {
        // Whole-step prices may not exist unless every edge is longer than a step.
        long shortestEdge = district.Tariff.StepLength.Micrometres + 1;
        return SpanningTree.Grow(district.Graph, landmarks.Centre, shortestEdge);
    }

    private static int[][] GroupPricedBays(District district)
    {
        ILookup<int, int> baysByPoint = Enumerable
            .Range(0, district.Bays.Count)
            .Where(bay => district.Bays[bay].FixedRate is null)
            .ToLookup(bay => district.PointOfBay[bay]);
        return [.. Enumerable.Range(0, district.Points.Count).Select(point => baysByPoint[point].ToArray())];
    }
}
