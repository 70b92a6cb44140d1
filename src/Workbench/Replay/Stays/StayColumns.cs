namespace Kerbside.Workbench.Replay.Stays;

/// <summary>What flags say about a stays file, in place of what would be found.</summary>
internal sealed record StayColumns(string? Bay = null, string? Arrival = null, string? Departure = null, bool? IsDayFirst = null)
{
    public const string LayerFlag = "--stays-layer";

    public string? Layer { get; init; }

    /// <summary>Whether a vehicle is present.</summary>
    public string? State { get; init; }

    /// <summary>Of each event in a log.</summary>
    public string? Time { get; init; }
}
