namespace Kerbside.Workbench.Fleet.Events;

/// <summary>The latest event that a collector has stored as it came from a district, and not by asking for it.</summary>
/// <param name="StoredAt">By the collector's clock.</param>
/// <param name="Lag">How long that was after the car moved.</param>
internal sealed record LastEvent(DateTimeOffset StoredAt, TimeSpan Lag);
