using Kerbside.Hardware.Polling;

namespace Kerbside.Hardware.Sensors;

/// <summary>What a technician should try for each fault that a sensor can have.</summary>
/// <param name="Chip">Its driver fails.</param>
/// <param name="OutOfRange">It gives only invalid samples.</param>
/// <param name="Silent">It gives no samples.</param>
/// <param name="Chattering">Its samples flip endlessly.</param>
/// <param name="Unchanged">Its bay has kept one state for suspiciously long.</param>
internal sealed record SensorRemedies(ChipRemedies Chip, string OutOfRange, string Silent, string Chattering, string Unchanged)
{
    /// <summary>For a sensor on a short cable from the board.</summary>
    public static SensorRemedies Wired { get; } =
        new(
            ChipRemedies.Wired,
            OutOfRange: "clean and shade it, remove any magnet near it, or replace it",
            Silent: "check its power supply, or replace it",
            Chattering: "look for a loose wire or mounting, or replace it",
            Unchanged: "look for a cut wire or an abandoned car"
        );
}
