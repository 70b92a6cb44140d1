using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Projections.Grids;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>
/// Refuses coordinates that are not of the kind that the user said. Each message names the flag that settles it.
/// </summary>
internal static class CoordinateChecks
{
    private const double SameCityDegrees = 0.5;

    // Feet and survey feet differ by less.
    private const double SameUnitMetres = 0.001;

    // No street is this short in metres or feet, and few are this long in degrees.
    private const double ShortestProjectedStreet = 0.1;

    public static void RequireDegrees(string baysPath, Coordinate baysMiddle, string streetsPath, Coordinate streetsMiddle)
    {
        RequireBaysInDegrees(baysPath, baysMiddle);
        RequireLongitudeAndLatitude(streetsPath, streetsMiddle, "--swap-streets", CoordinateOptions.StreetsGridFlag);

        double distance = baysMiddle.Distance(streetsMiddle);
        double swappedDistance = CoordinateMath.SwapAxes(baysMiddle).Distance(streetsMiddle);
        if (distance > SameCityDegrees && swappedDistance < distance / 2)
        {
            throw new InputException(
                $"{baysPath}: latitude and longitude look swapped: the bays lie near the streets only the other way round. "
                    + $"Add --swap-bays, or --swap-streets if {streetsPath} is the one at fault"
            );
        }
    }

    public static void RequireBaysInDegrees(string path, Coordinate middle) =>
        RequireLongitudeAndLatitude(path, middle, "--swap-bays", CoordinateOptions.BaysGridFlag);

    public static void RequireProjected(string baysPath, Coordinate baysMiddle, Coordinate[] anyStreet)
    {
        bool couldBeDegrees = CoordinateMath.CouldBeDegrees(baysMiddle) && CoordinateMath.CouldBeDegrees(anyStreet[0]);
        double streetLength = anyStreet[0].Distance(anyStreet[^1]);
        if (couldBeDegrees && streetLength < ShortestProjectedStreet)
            throw new InputException($"{baysPath}: these are degrees; leave out --projected");
    }

    /// <summary>Does nothing unless the file names a grid that is known.</summary>
    public static void RequireUnit(string path, string? gridName, double metresPerUnit)
    {
        Grid? grid = Grid.TryParse(gridName);
        if (grid is { IsProjected: true } && Math.Abs(grid.Unit - metresPerUnit) > SameUnitMetres)
            throw new InputException($"{path}: its grid, '{grid.Name}', is in another unit; leave out --projected");
    }

    private static void RequireLongitudeAndLatitude(string path, Coordinate middle, string swapFlag, string gridFlag)
    {
        if (!CoordinateMath.CouldBeDegrees(middle))
        {
            throw new InputException(
                $"{path}: positions such as ({middle.X}, {middle.Y}) are projected coordinates, not degrees. "
                    + $"Name their grid with {gridFlag}, as its EPSG code or a .prj file, or export in WGS 84. "
                    + "If both files are on one grid that has no name, add --projected metres or --projected feet"
            );
        }

        if (Math.Abs(middle.Y) > CoordinateMath.MaxLatitude)
        {
            throw new InputException(
                $"{path}: latitude and longitude look swapped, since {middle.Y} is no latitude; add {swapFlag}"
            );
        }
    }
}
