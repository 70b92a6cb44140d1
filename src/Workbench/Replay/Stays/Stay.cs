namespace Kerbside.Workbench.Replay.Stays;

/// <summary>One car's time in one of the district's bays.</summary>
internal readonly record struct Stay(int Bay, DateTimeOffset Arrival, DateTimeOffset Departure);
