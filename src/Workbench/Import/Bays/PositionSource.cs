using System.Text.RegularExpressions;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>One place where a table may keep its positions.</summary>
/// <param name="Description">That place, in words for the user.</param>
/// <param name="Read">Gives a row's (longitude, latitude) or (x, y); null if it has none that can be read.</param>
internal sealed partial record PositionSource(string Description, Func<Row, Coordinate?> Read)
{
    public static PositionSource FromGeometry { get; } = new("the geometry", row => CentreOf(row.Geometry));

    public static PositionSource FromTwoColumns(Table table, int xColumn, int yColumn)
    {
        string description = $"columns '{table.Columns[yColumn]}' and '{table.Columns[xColumn]}'";
        return new PositionSource(description, row => CellText.ParsePosition(row[xColumn], row[yColumn]));
    }

    /// <summary>
    /// A column of WKT, or of pairs of numbers. Latitude comes first in a pair, unless the name says otherwise.
    /// </summary>
    public static PositionSource FromOneColumn(Table table, int column)
    {
        string name = table.Columns[column];
        if (table.MostCells(column, WktGeometry.Resembles))
            return new PositionSource($"column '{name}', as WKT", row => CentreOf(WktGeometry.Parse(row[column])));

        bool isLongitudeFirst = LongitudeFirstName().IsMatch(table.NormalizedName(column));
        string order = isLongitudeFirst ? "(lon, lat)" : "(lat, lon)";
        return new PositionSource($"column '{name}', as {order}", row => ParsePair(row[column], isLongitudeFirst));
    }

    public static bool ResemblesPosition(string cell) => WktGeometry.Resembles(cell) || NumberPair().IsMatch(cell);

    private static Coordinate? ParsePair(string cell, bool isLongitudeFirst)
    {
        Match pair = NumberPair().Match(cell);
        if (!pair.Success)
            return null;

        string first = pair.Groups["first"].Value;
        string second = pair.Groups["second"].Value;
        return isLongitudeFirst ? CellText.ParsePosition(first, second) : CellText.ParsePosition(second, first);
    }

    private static Coordinate? CentreOf(Geometry? shape)
    {
        Coordinate? centre = shape?.Centroid.Coordinate;
        return centre is { IsValid: true } ? centre : null;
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
