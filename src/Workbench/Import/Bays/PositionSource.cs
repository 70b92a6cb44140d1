using System.Text.RegularExpressions;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>One place where a table may keep its positions.</summary>
/// <param name="Description">That place, in words for the user.</param>
/// <param name="ReadShape">Gives a row's, in (longitude, latitude) or (x, y); null if it has none that can be read.</param>
/// <param name="GridName">The coordinate system that the file names for it, if any.</param>
internal sealed partial record PositionSource(string Description, Func<Row, Geometry?> ReadShape, string? GridName = null)
{
    public static PositionSource FromGeometry(Table table) => new("the geometry", row => row.Geometry, table.GridName);

    public static PositionSource FromTwoColumns(Table table, int xColumn, int yColumn)
    {
        string description = $"columns {table.Quoted(yColumn)} and {table.Quoted(xColumn)}";
        return new PositionSource(description, row => Shapes.Point(CellText.ParsePosition(row[xColumn], row[yColumn])));
    }

    /// <summary>
    /// A column of WKT, or of pairs of numbers. Latitude comes first in a pair, unless the name says otherwise.
    /// </summary>
    public static PositionSource FromOneColumn(Table table, int column)
    {
        string place = $"column {table.Quoted(column)}";
        if (table.MostCells(column, WktGeometry.Resembles))
        {
            string? gridName = WktGeometry.GridNameIn(table, column);
            return new PositionSource($"{place}, as WKT", row => WktGeometry.Parse(row[column]), gridName);
        }

        bool isLongitudeFirst = LongitudeFirstName().IsMatch(table.NormalizedName(column));
        string order = isLongitudeFirst ? "(lon, lat)" : "(lat, lon)";
        return new PositionSource($"{place}, as {order}", row => Shapes.Point(ParsePair(row[column], isLongitudeFirst)));
    }

    public static bool ResemblesPosition(string cell) => WktGeometry.Resembles(cell) || NumberPair().IsMatch(cell);

    /// <summary>Null for nought, nought, which is how many databases write that they do not know.</summary>
    public static Coordinate? CentreOf(Geometry? shape)
    {
        Coordinate? centre = shape is Point ? shape.Coordinate : shape?.Centroid.Coordinate;
        return centre is { IsValid: true } and not { X: 0, Y: 0 } ? new Coordinate(centre.X, centre.Y) : null;
    }

    public Coordinate? Read(Row row) => CentreOf(ReadShape(row));

    private static Coordinate? ParsePair(string cell, bool isLongitudeFirst)
    {
        Match pair = NumberPair().Match(cell);
        if (!pair.Success)
            return null;

        string first = pair.Groups["first"].Value;
        string second = pair.Groups["second"].Value;
        return isLongitudeFirst ? CellText.ParsePosition(first, second) : CellText.ParsePosition(second, first);
    }

    [GeneratedRegex("lo?ng?.*lat|^xy$")]
    private static partial Regex LongitudeFirstName();

    // Some portals put an address in front of the brackets.
    [GeneratedRegex(
        @"(^|[(\[])\s*(?<first>[-+−]?\d+[.,]\d+)°?(\s*[,;]\s*|\s+)(?<second>[-+−]?\d+[.,]\d+)°?\s*[)\]]?$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex NumberPair();
}
