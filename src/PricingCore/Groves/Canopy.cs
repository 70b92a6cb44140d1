using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>One unweighted tree of a grove, with at least two vertices. Its vertex i stands for <c>Parts[i]</c>.</summary>
internal sealed record Canopy(MetricTree Shape, Part[] Parts);
