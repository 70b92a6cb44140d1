namespace Kerbside.Pricing.Counts;

/// <summary>A cabinet's latest counts, which are zero if none are known, and whether it is still heard.</summary>
internal readonly record struct HeardCounts(StayCounts Counts, bool IsLive);
