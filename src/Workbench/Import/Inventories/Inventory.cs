using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>What the user says about a pair of files' coordinates.</summary>
/// <param name="SwapBays">The bays' latitude and longitude are the wrong way round.</param>
/// <param name="SwapStreets">The streets' are.</param>
/// <param name="MetresPerUnit">Both files are on one projected grid, with this unit.</param>
internal sealed record Axes(bool SwapBays = false, bool SwapStreets = false, double? MetresPerUnit = null);

/// <summary>A city's streets and bays, laid on one plane in metres.</summary>
internal sealed record Inventory(LocalProjection Plane, List<Coordinate[]> Lines, BaysFile Bays)
{
    private const double FarthestMetres = 500_000;

    /// <exception cref="InputException">The coordinates are in doubt. The message names the flag that settles it.</exception>
    public static Inventory Lay(StreetsFile streets, BaysFile bays, Axes axes)
    {
        Coordinate[][] lines = [.. streets.Lines.Select(line => axes.SwapStreets ? [.. line.Select(CoordinateMath.SwapAxes)] : line)];
        BayRow[] located = [.. bays.Rows.Where(row => row.At is not null)];
        if (located.Length == 0)
            throw new InputException($"{bays.Path}: no row has a position that can be read");
        foreach (BayRow row in located.Where(_ => axes.SwapBays))
            row.At = CoordinateMath.SwapAxes(row.At!);

        Coordinate middle = CoordinateMath.Median([.. located.Select(row => row.At!)]);
        if (axes.MetresPerUnit is null)
            CheckDegrees(streets.Path, CoordinateMath.Median([.. lines.Select(line => line[0])]), bays.Path, middle);
        else if (CoordinateMath.CouldBeDegrees(middle) && CoordinateMath.CouldBeDegrees(lines[0][0]) && Math.Abs(lines[0][0].Distance(lines[0][^1])) < 0.1)
            throw new InputException($"{bays.Path}: these are degrees; leave out --projected");

        var plane = new LocalProjection(middle, axes.MetresPerUnit);
        foreach (BayRow row in located)
            row.At = plane.ToMetres(row.At!);
        List<Coordinate[]> laid = [];
        foreach (Coordinate[] line in lines.Select(line => line.Select(plane.ToMetres).ToArray()))
        {
            if (line.All(at => Math.Abs(at.X) + Math.Abs(at.Y) < FarthestMetres))
                laid.Add(line);
            else
                streets.LeaveOut("it lies far from the bays");
        }

        return laid.Count > 0
            ? new Inventory(plane, laid, bays)
            : throw new InputException(
                $"{streets.Path}: no street lies near the bays of {bays.Path}; are they of one city, in one kind of coordinates?"
            );
    }

    private static void CheckDegrees(string streetsPath, Coordinate streets, string baysPath, Coordinate bays)
    {
        foreach (
            (string path, Coordinate at, string flag) in new[]
            {
                (baysPath, bays, "--swap-bays"),
                (streetsPath, streets, "--swap-streets"),
            }
        )
        {
            if (!CoordinateMath.CouldBeDegrees(at))
            {
                throw new InputException(
                    $"{path}: positions such as ({at.X}, {at.Y}) are projected coordinates, not degrees. If both files are on one grid, "
                        + "add --projected metres or --projected feet; otherwise export in WGS 84, or name --lat-column and --lon-column"
                );
            }

            if (Math.Abs(at.Y) > 90)
                throw new InputException($"{path}: latitude and longitude look swapped, since {at.Y} is no latitude; add {flag}");
        }

        if (bays.Distance(streets) > 0.5 && CoordinateMath.SwapAxes(bays).Distance(streets) < bays.Distance(streets) / 2)
        {
            throw new InputException(
                $"{baysPath}: latitude and longitude look swapped: the bays lie near the streets only the other way round. "
                    + $"Add --swap-bays, or --swap-streets if {streetsPath} is the one at fault"
            );
        }
    }
}
