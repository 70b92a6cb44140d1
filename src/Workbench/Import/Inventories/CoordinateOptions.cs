namespace Kerbside.Workbench.Import.Inventories;

/// <summary>What the user says about a pair of files' coordinates.</summary>
/// <param name="SwapBays">The bays' latitude and longitude are the wrong way round.</param>
/// <param name="SwapStreets">The streets' are.</param>
/// <param name="MetresPerUnit">Both files are on one projected grid, with this unit.</param>
internal sealed record CoordinateOptions(bool SwapBays = false, bool SwapStreets = false, double? MetresPerUnit = null)
{
    public const string BaysGridFlag = "--bays-crs";
    public const string StreetsGridFlag = "--streets-crs";

    /// <summary>The bays' coordinate system, as a code or as well-known text. It overrules the file's own.</summary>
    public string? BaysGrid { get; init; }

    public string? StreetsGrid { get; init; }

    public bool AreDegrees => MetresPerUnit is null;
}
