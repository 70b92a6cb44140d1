using System.Runtime.CompilerServices;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Streets;

namespace Kerbside.Pricing.Prices;

/// <summary>All that pricing derives from the district file alone. Immutable, and shared by the district's pricers.</summary>
internal sealed class PricingPlan
{
    private static readonly ConditionalWeakTable<District, PricingPlan> Plans = [];

    private PricingPlan(District district)
    {
        Graph = district.Graph;
        ILookup<int, int> bays = Enumerable
            .Range(0, district.Bays.Count)
            .Where(bay => district.Bays[bay].FixedRate is null)
            .ToLookup(bay => district.PointOfBay[bay]);
        BaysOfPoint = [.. Enumerable.Range(0, Graph.PointCount).Select(point => bays[point].ToArray())];
        BaysAt = [.. BaysOfPoint.Select(here => here.Length)];
        Landmarks = new Landmarks(Graph);
        Neighbourhoods = new Neighbourhoods(Graph, BaysAt);

        (Grove grove, int[] pointAt, SeededRandom random) = DrawGrove(district, Landmarks);
        Order = new LeaderOrder(grove, [.. pointAt.Select(point => BaysAt[point] > 0)], district.Pricing.Epsilon, random);
        PointAt = [.. Order.Original.Select(vertex => pointAt[vertex])];
        VertexOf = new int[PointAt.Length];
        for (int vertex = 0; vertex < PointAt.Length; vertex++)
            VertexOf[PointAt[vertex]] = vertex;
    }

    public StreetGraph Graph { get; }

    /// <summary>Without those at a fixed rate.</summary>
    public int[][] BaysOfPoint { get; }

    /// <summary>How many bays each point has.</summary>
    public int[] BaysAt { get; }

    public Landmarks Landmarks { get; }

    public Neighbourhoods Neighbourhoods { get; }

    public LeaderOrder Order { get; }

    /// <summary>The point of each vertex of <see cref="Order"/>.</summary>
    public int[] PointAt { get; }

    /// <summary>The inverse of <see cref="PointAt"/>.</summary>
    public int[] VertexOf { get; }

    public static PricingPlan Of(District district) => Plans.GetValue(district, static key => new PricingPlan(key));

    /// <summary>The district's grove, the point of each of its vertices, and the generator that draws its clocks next.</summary>
    public static (Grove Grove, int[] PointAt, SeededRandom Random) DrawGrove(District district, Landmarks landmarks)
    {
        // Whole-step prices may not exist unless every edge is longer than a step.
        var spanning = SpanningTree.Grow(district.Graph, landmarks.Centre, district.Tariff.StepLength.Micrometres + 1);
        var random = new SeededRandom(district.Seed);
        return (Grove.Build(spanning.Tree, district.Pricing.Alpha, random), [.. spanning.PointAt], random);
    }
}
