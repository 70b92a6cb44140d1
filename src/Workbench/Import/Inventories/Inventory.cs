using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Centrelines;
using Kerbside.Workbench.Import.Streets;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>
/// A city's streets and bays on one plane. Its lines and its bays' positions are in metres from the middle of the bays.
/// </summary>
/// <param name="Projection">From degrees, or the grid that both files share, to that plane.</param>
/// <param name="Lines">The centrelines that lie near the bays; at least one.</param>
/// <param name="Streets">The file that they came from.</param>
/// <param name="Bays">Every row.</param>
internal sealed record Inventory(LocalProjection Projection, List<Centreline> Lines, StreetsFile Streets, BaysFile Bays)
{
    private const double FarthestMetres = 500_000;

    /// <summary>Puts two files on one plane. The bays' positions are changed in place, so each file can be used once.</summary>
    /// <exception cref="InputException">The coordinates are in doubt. The message names the flag that settles it.</exception>
    public static Inventory Project(StreetsFile streets, BaysFile bays, CoordinateOptions options)
    {
        Coordinate baysMiddle = BayPositions.Settle(bays, options);
        IReadOnlyList<Centreline> lines = SettleLines(streets, options);
        if (options.MetresPerUnit is { } metresPerUnit)
        {
            CoordinateChecks.RequireProjected(bays.Path, baysMiddle, lines[0].Course);
            CoordinateChecks.RequireUnit(bays.Path, bays.GridName, metresPerUnit);
            CoordinateChecks.RequireUnit(streets.Path, streets.GridName, metresPerUnit);
        }
        else
        {
            CoordinateChecks.RequireDegrees(bays.Path, baysMiddle, streets.Path, MiddleOf(lines));
        }

        var projection = new LocalProjection(baysMiddle, options.MetresPerUnit);
        BayPositions.Move(bays, projection.ToMetres);
        List<Centreline> nearLines = KeepNearLines(MoveLines(lines, projection.ToMetres), streets);
        if (nearLines.Count == 0)
        {
            throw new InputException(
                $"{streets.Path}: no street lies near the bays of {bays.Path}; are they of one city, in one kind of coordinates? "
                    + $"{CoordinateOptions.BaysGridFlag} and {CoordinateOptions.StreetsGridFlag} name each file's"
            );
        }

        return new Inventory(projection, nearLines, streets, bays);
    }

    private static IReadOnlyList<Centreline> SettleLines(StreetsFile streets, CoordinateOptions options)
    {
        IReadOnlyList<Centreline> lines = options.SwapStreets ? MoveLines(streets.Lines, CoordinateMath.SwapAxes) : streets.Lines;
        if (!options.AreDegrees)
            return lines;

        const string Flag = CoordinateOptions.StreetsGridFlag;
        var conversion = Conversion.Of(streets.Path, MiddleOf(lines), streets.GridName, options.StreetsGrid, Flag);
        if (conversion.Choice is not null)
            streets.Remarks = [.. streets.Remarks, conversion.Choice];
        return conversion.Converter is null ? lines : MoveLines(lines, conversion.Converter.ToDegrees);
    }

    private static List<Centreline> MoveLines(IReadOnlyList<Centreline> lines, Converter<Coordinate, Coordinate> move) =>
        [.. lines.Select(line => line with { Course = Array.ConvertAll(line.Course, move) })];

    private static Coordinate MiddleOf(IReadOnlyList<Centreline> lines) =>
        CoordinateMath.Median([.. lines.Select(line => line.Course[0])]);

    private static List<Centreline> KeepNearLines(List<Centreline> lines, StreetsFile streets)
    {
        List<Centreline> near = [];
        foreach (Centreline line in lines)
        {
            if (line.Course.All(IsNearOrigin))
                near.Add(line);
            else
                streets.LeaveOut("it lies far from the bays");
        }

        return near;
    }

    private static bool IsNearOrigin(Coordinate metres) => Math.Abs(metres.X) + Math.Abs(metres.Y) < FarthestMetres;
}
