using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Reports;

/// <summary>How far the latest upgrade of a cabinet's package has come.</summary>
/// <param name="Attempt">Counts the upgrades that its computer has begun, from 1.</param>
/// <param name="Version">The one that was asked for.</param>
/// <param name="State">One of the three ends below, or else a word for the step that is under way.</param>
/// <param name="Time">Since when, in epoch milliseconds.</param>
/// <param name="Reason">Why it has not succeeded.</param>
public sealed record UpgradeReport(
    long Attempt,
    string Version,
    string State,
    long Time,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Reason = null
)
{
    /// <summary>The new version is installed, and has proved itself.</summary>
    public const string Done = "done";

    /// <summary>It was given up, and the cabinet has not been put back as it was, or had no need to be.</summary>
    public const string Failed = "failed";

    /// <summary>The old version is installed again.</summary>
    public const string RolledBack = "rolled-back";

    /// <summary>Whether the installer has finished with it.</summary>
    [JsonIgnore]
    public bool HasEnded => State is Done or Failed or RolledBack;
}
