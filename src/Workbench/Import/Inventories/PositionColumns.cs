using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>Where a table keeps its positions, and how to read one as (longitude, latitude) or (x, y).</summary>
internal sealed partial record PositionColumns(string Description, Func<Row, Coordinate?> Read)
{
    /// <summary>The columns that flags name, or else the likeliest. Degrees win over projected coordinates beside them.</summary>
    public static PositionColumns Choose(Table table, BayColumns flags, bool wantsDegrees)
    {
        if (flags.Position is { } name)
            return OfOne(table, table.ColumnNamed(name, "--position-column"));
        if (flags.Lat is not null || flags.Lon is not null)
        {
            return flags is { Lat: { } lat, Lon: { } lon }
                ? OfTwo(table, table.ColumnNamed(lon, "--lon-column"), table.ColumnNamed(lat, "--lat-column"))
                : throw new InputException("give both --lat-column and --lon-column");
        }

        return Candidates(table)
            .Select(candidate =>
                (Columns: candidate, Found: table.Rows.Take(2000).Select(candidate.Read).OfType<Coordinate>().ToList())
            )
            .Where(candidate => candidate.Found.Count > 0 || table.Rows.Any(row => candidate.Columns.Read(row) is not null))
            .OrderByDescending(candidate =>
                candidate.Found.Count > 0 && CoordinateMath.CouldBeDegrees(CoordinateMath.Median(candidate.Found)) == wantsDegrees
            )
            .ThenByDescending(candidate => candidate.Found.Count)
            .Select(candidate => candidate.Columns)
            .FirstOrDefault()
            ?? throw table.MissingColumn("no position was found; name it with --lat-column and --lon-column, or --position-column");
    }

    private static IEnumerable<PositionColumns> Candidates(Table table)
    {
        yield return new PositionColumns("the geometry", row => Middle(row.Geometry));
        foreach ((Regex east, Regex north) in new[] { (Longitude(), Latitude()), (Easting(), Northing()) })
        {
            foreach ((int x, int y) in Numeric(east).Zip(Numeric(north)))
                yield return OfTwo(table, x, y);
        }

        foreach (
            int column in table
                .ColumnsWhere(_ => true)
                .Where(column => table.MostCells(column, cell => Wkt.Resembles(cell) || Pair().IsMatch(cell)))
        )
        {
            yield return OfOne(table, column);
        }

        IEnumerable<int> Numeric(Regex name) =>
            table.ColumnsWhere(name.IsMatch).Where(column => table.MostCells(column, cell => CellText.ParseNumber(cell) is not null));
    }

    private static PositionColumns OfTwo(Table table, int x, int y) =>
        new($"columns '{table.Columns[y]}' and '{table.Columns[x]}'", row => At(row[x], row[y]));

    private static PositionColumns OfOne(Table table, int column)
    {
        if (table.MostCells(column, Wkt.Resembles))
            return new PositionColumns($"column '{table.Columns[column]}', as WKT", row => Middle(Wkt.Read(row[column])));
        bool isLonFirst = LonFirst().IsMatch(CellText.Normalize(table.Columns[column]));
        return new PositionColumns($"column '{table.Columns[column]}', as {(isLonFirst ? "(lon, lat)" : "(lat, lon)")}", row =>
            Pair().Match(row[column]) is { Success: true, Groups: var parts }
                ? At(parts[isLonFirst ? "a" : "b"].Value, parts[isLonFirst ? "b" : "a"].Value)
                : null
        );
    }

    private static Coordinate? At(string x, string y) =>
        (CellText.ParseNumber(x), CellText.ParseNumber(y)) is ({ } east, { } north) ? new Coordinate(east, north) : null;

    private static Coordinate? Middle(Geometry? shape) => shape?.Centroid.Coordinate is { IsValid: true } at ? at : null;

    [GeneratedRegex("longitud|^lo?ng?|lo?ng?(dd|deg|wgs84)?$|^laenge|^länge|^lengte")]
    private static partial Regex Longitude();

    [GeneratedRegex("latitud|^lat|lat(dd|deg|wgs84)?$|^breite|^breedte")]
    private static partial Regex Latitude();

    [GeneratedRegex("^(point|coord|geo|geometry|pos|gps|wgs84|location)?x(coord.*|pos|wgs84|\\d+)?$|^east")]
    private static partial Regex Easting();

    [GeneratedRegex("^(point|coord|geo|geometry|pos|gps|wgs84|location)?y(coord.*|pos|wgs84|\\d+)?$|^north")]
    private static partial Regex Northing();

    [GeneratedRegex("lo?ng?.*lat|^xy$")]
    private static partial Regex LonFirst();

    // Some portals put an address in front of the brackets.
    [GeneratedRegex(
        @"(^|[(\[])\s*(?<a>[-+−]?\d+[.,]\d+)°?(\s*[,;]\s*|\s+)(?<b>[-+−]?\d+[.,]\d+)°?\s*[)\]]?$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Pair();
}
