using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>One unweighted tree of a grove. Its vertex i stands for <c>Parts[i]</c>.</summary>
internal sealed record Canopy(MetricTree Shape, Part[] Parts);

/// <summary>A connected set of the metric tree's vertices, its top first, and the canopy that divides it further.</summary>
internal sealed record Part(int[] Vertices, Canopy? Inner)
{
    public int Top => Vertices[0];
}
