namespace Kerbside.Workbench.Replay.Stays;

/// <summary>What flags say about a stays file, in place of what would be found.</summary>
internal sealed record StayColumns(string? Bay = null, string? Arrival = null, string? Departure = null, bool? IsDayFirst = null);
