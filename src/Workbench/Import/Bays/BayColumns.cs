namespace Kerbside.Workbench.Import.Bays;

/// <summary>What flags say about a bays file, in place of what would be guessed.</summary>
internal sealed record BayColumns(
    string? Id = null,
    string? Lat = null,
    string? Lon = null,
    string? Position = null,
    string? Label = null,
    string? Street = null
)
{
    public const string LayerFlag = "--bays-layer";

    public string? Layer { get; init; }

    public string? Status { get; init; }

    /// <summary>The statuses to keep. Empty if they are to be guessed.</summary>
    public IReadOnlyList<string> KeptStatuses { get; init; } = [];

    public string? Spaces { get; init; }
}
