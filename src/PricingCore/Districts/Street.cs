namespace Kerbside.Pricing.Districts;

/// <summary>A stretch of street between two points, walkable both ways.</summary>
/// <param name="From">The id of one end.</param>
/// <param name="To">The id of the other.</param>
/// <param name="Length">The walk from end to end.</param>
public sealed record Street(string From, string To, Metres Length);
