using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Projections.Grids;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>What must be done to one file's coordinates to make them WGS 84 degrees.</summary>
/// <param name="Converter">Null if they are to be used as they are.</param>
/// <param name="Choice">What the user should know, if anything.</param>
internal sealed record Conversion(GridConverter? Converter = null, string? Choice = null)
{
    /// <param name="path">The file.</param>
    /// <param name="middle">Of its positions.</param>
    /// <param name="ownGrid">The coordinate system that it names.</param>
    /// <param name="namedGrid">The one that the user names.</param>
    /// <param name="flag">With which the user does that.</param>
    /// <exception cref="InputException">The coordinates need converting, and cannot be.</exception>
    public static Conversion Of(string path, Coordinate middle, string? ownGrid, string? namedGrid, string flag)
    {
        if ((namedGrid ?? ownGrid) is not { } gridName)
            return new Conversion();

        bool looksLikeDegrees = CoordinateMath.CouldBeDegrees(middle);
        try
        {
            var grid = Grid.Parse(gridName);
            if (grid.IsProjected && looksLikeDegrees)
                return new Conversion(Choice: $"{path}: its positions are degrees, and not on the grid '{grid.Name}'.");
            if (grid.IsPlainDegrees || (!grid.IsProjected && !looksLikeDegrees))
                return new Conversion();

            string choice = $"{path}: converted to degrees from '{grid.Name}' ({flag} changes that).";
            return new Conversion(new GridConverter(grid), choice);
        }
        catch (InputException error) when (looksLikeDegrees && namedGrid is null)
        {
            return new Conversion(Choice: $"Warning: {path}: {error.Message}. It was taken for WGS 84, and may be off.");
        }
        catch (InputException error)
        {
            string source = namedGrid is null ? path : flag;
            throw new InputException($"{source}: {error.Message}. Export the file in WGS 84, or give {flag} a .prj file for it");
        }
    }
}
