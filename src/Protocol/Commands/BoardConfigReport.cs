using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>A config's <c>[board]</c> table.</summary>
/// <param name="GpioChip">The GPIO chip that was asked for, if one was.</param>
/// <param name="SuspectAfterHours">For how long a bay may stay unchanged unreported.</param>
/// <param name="MaxChangesPerMinute">More changes than this are chatter.</param>
/// <param name="RefreshSeconds">How often displays are set up afresh.</param>
public sealed record BoardConfigReport(
    [property: JsonPropertyName("gpio_chip")] string? GpioChip,
    [property: JsonPropertyName("suspect_after_hours")] double SuspectAfterHours,
    [property: JsonPropertyName("max_changes_per_minute")] long MaxChangesPerMinute,
    [property: JsonPropertyName("refresh_seconds")] double RefreshSeconds
);
