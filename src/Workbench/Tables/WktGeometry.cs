using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Kerbside.Workbench.Tables;

/// <summary>Geometry in a cell, as well-known text.</summary>
internal static partial class WktGeometry
{
    private const int MaxCollections = 8;

    public static bool Resembles(string cell) => Start().IsMatch(cell);

    /// <summary>The coordinate system that a column names, as in <c>SRID=2263;POINT (…)</c>. Null if it names none.</summary>
    public static string? GridNameIn(Table table, int column)
    {
        Group code = Start().Match(table.FilledCells(column).FirstOrDefault("")).Groups["srid"];
        return code.Success ? $"EPSG:{code.Value}" : null;
    }

    /// <summary>Null if the cell cannot be read.</summary>
    public static Geometry? Parse(string cell)
    {
        // The reader recurses into collections, and a stack overflow cannot be caught.
        if (!Resembles(cell) || Collection().Count(cell) > MaxCollections)
            return null;

        try
        {
            return new WKTReader().Read(cell);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"^(SRID=(?<srid>\d+);\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(Z|M|ZM)?\s*(\(|EMPTY)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Start();

    [GeneratedRegex("COLLECTION", RegexOptions.IgnoreCase)]
    private static partial Regex Collection();
}
