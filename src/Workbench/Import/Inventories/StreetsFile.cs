using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>A city's street centrelines, in the file's own coordinates.</summary>
/// <param name="Path">The file.</param>
/// <param name="Lines">Those that can be walked.</param>
/// <param name="LeftOut">How many were left out, by reason.</param>
internal sealed record StreetsFile(string Path, List<Coordinate[]> Lines, SortedDictionary<string, int> LeftOut)
{
    public const string NotWalkable = "a freeway or other road that nobody walks along";

    private static readonly string[] KindColumns =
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

    public static StreetsFile Read(string path, string? wktColumn = null)
    {
        var file = new InputFile(path);
        string text = file.Text;
        var streets = new StreetsFile(path, [], []);
        if (text.AsSpan().TrimStart() is ['<', ..])
            OsmStreets.Read(text, streets);
        else
            streets.Read(TableReader.Read(file), wktColumn);
        return streets.Lines.Count > 0
            ? streets
            : throw new InputException(
                $"{path}: it holds no street to walk along{string.Concat(streets.LeftOut.Select(n => $"; {n.Value} left out: {n.Key}"))}"
            );
    }

    /// <summary>Whether a road's class, as some city or OpenStreetMap writes it, rules out walking.</summary>
    public static bool ForbidsWalking(string kind) =>
        CellText.Normalize(kind)
            is "freeway"
                or "freeways"
                or "fwy"
                or "motorway"
                or "motorwaylink"
                or "expressway"
                or "expy"
                or "interstate"
                or "tollway"
                or "ramp"
                or "onramp"
                or "offramp"
                or "freewayramp"
                or "tunnel"
                or "proposed"
                or "construction"
                or "raceway"
                or "busway";

    public void LeaveOut(string reason) => LeftOut[reason] = LeftOut.GetValueOrDefault(reason) + 1;

    public void Add(Coordinate[] line)
    {
        if (!line.All(point => point.IsValid))
            LeaveOut("its geometry cannot be read");
        else if (line.All(point => point.Equals2D(line[0])))
            LeaveOut("it has no length");
        else
            Lines.Add(line);
    }

    private void Read(Table table, string? wktColumn)
    {
        int? column =
            wktColumn is not null ? table.ColumnNamed(wktColumn, "--street-column")
            : table.Rows.Any(row => row.Geometry is not null || row.Fault is not null && table.RowNoun != "line") ? null
            : table
                .ColumnsWhere(_ => true)
                .Where(candidate => table.MostCells(candidate, IsLine))
                .OrderByDescending(candidate =>
                    table.MostCells(candidate, cell => Wkt.Read(cell)?.Coordinate is { } at && CoordinateMath.CouldBeDegrees(at))
                )
                .Cast<int?>()
                .FirstOrDefault()
                ?? throw table.MissingColumn(
                    "no geometry was found; streets need GeoJSON lines, or a column of WKT such as LINESTRING (…)"
                );
        int[] kinds = [.. table.ColumnsWhere(key => KindColumns.Any(key.Contains))];
        foreach (Row row in table.Rows)
        {
            Geometry? shape = column is { } wkt ? Wkt.Read(row[wkt]) : row.Geometry;
            Geometry[] lines = shape is null ? [] : [.. LineStringExtracter.GetLines(shape)];
            if (kinds.Any(kind => ForbidsWalking(row[kind])))
                LeaveOut(NotWalkable);
            else if (lines.Length == 0)
                LeaveOut(shape is null ? "its geometry cannot be read" : "it is not a line");
            else
                Array.ForEach(lines, line => Add(line.Coordinates));
        }

        static bool IsLine(string cell) => Wkt.Resembles(cell) && cell.Contains("LINESTRING", StringComparison.OrdinalIgnoreCase);
    }
}
