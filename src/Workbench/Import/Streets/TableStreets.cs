using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Kerbside.Workbench.Import.Streets;

/// <summary>Takes streets from a table: from its rows' own geometry, or from a column of WKT.</summary>
internal static class TableStreets
{
    private static readonly string[] RoadClassWords =
    [
        "type",
        "class",
        "highway",
        "category",
        "layer",
        "kind",
        "suffix",
        "hierarchy",
    ];

    /// <exception cref="InputException">The table has no geometry, or lacks a column that is named.</exception>
    public static void AddTo(StreetsFile streets, Table table, StreetColumns named)
    {
        int? wktColumn = ChooseWktColumn(table, named.Wkt);
        var names = new NameColumns(table, StreetColumns.NameFlag, named.Name, StreetNameGuess.InStreets(table));
        streets.NameChoice = names.Describe("Street names");
        streets.OverruledNames.UnionWith(table.Rows.Select(names.ReadOverruled).OfType<string>());
        streets.Remarks = table.Remarks;
        streets.GridName = wktColumn is { } wkt ? WktGeometry.GridNameIn(table, wkt) : table.GridName;
        int[] tunnelColumns = [.. table.ColumnsWhere(name => name is RoadClasses.TunnelTag or "istunnel")];
        int[] roadClassColumns = [.. table.ColumnsWhere(name => RoadClassWords.Any(name.Contains))];
        foreach (Row row in table.Rows)
        {
            if (roadClassColumns.Any(column => RoadClasses.ForbidsWalking(row[column])))
                streets.LeaveOut(RoadClasses.NotWalkable);
            else if (tunnelColumns.Any(column => RoadClasses.SaysTunnel(row[column])))
                streets.LeaveOut(RoadClasses.Tunnel);
            else if (wktColumn is null)
                AddLines(streets, row.Geometry, names.Read(row));
            else
                AddLines(streets, WktGeometry.Parse(row[wktColumn.Value]), names.Read(row));
        }
    }

    private static void AddLines(StreetsFile streets, Geometry? shape, string? name)
    {
        if (shape is null)
        {
            streets.LeaveOut(Row.UnreadableGeometry);
            return;
        }

        Geometry[] lines = [.. LineStringExtracter.GetLines(shape)];
        if (lines.Length == 0)
            streets.LeaveOut("it is not a line");
        foreach (Geometry line in lines)
            streets.Add(line.Coordinates, name);
    }

    /// <summary>Null if the rows' own geometry is to be used. Degrees win over projected coordinates beside them.</summary>
    private static int? ChooseWktColumn(Table table, string? namedColumn)
    {
        if (namedColumn is not null)
            return table.ColumnNamed(namedColumn, "--street-column");
        if (table.HasGeometry)
            return null;

        int[] lineColumns = [.. table.AllColumns.Where(column => table.MostCells(column, ResemblesLine))];
        if (lineColumns.Length == 0)
        {
            throw table.MissingColumn(
                "no geometry was found; streets need lines, as a shapefile has, or a column of WKT such as LINESTRING (…)"
            );
        }

        return lineColumns.FirstOrDefault(column => table.MostCells(column, CouldBeInDegrees), lineColumns[0]);
    }

    private static bool ResemblesLine(string cell) =>
        WktGeometry.Resembles(cell) && cell.Contains("LINESTRING", StringComparison.OrdinalIgnoreCase);

    private static bool CouldBeInDegrees(string cell)
    {
        Coordinate? start = WktGeometry.Parse(cell)?.Coordinate;
        return start is not null && CoordinateMath.CouldBeDegrees(start);
    }
}
