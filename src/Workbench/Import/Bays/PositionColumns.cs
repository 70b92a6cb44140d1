using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Projections.Grids;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>Finds where a table keeps the bays' positions.</summary>
internal static partial class PositionColumns
{
    private const int SampleRows = 2000;

    /// <summary>The columns that flags name, or else the likeliest.</summary>
    /// <param name="table">The bays.</param>
    /// <param name="named">What the flags say.</param>
    /// <param name="wantsDegrees">Whether degrees win over projected coordinates beside them, or lose.</param>
    /// <exception cref="InputException">There are no such columns.</exception>
    public static PositionSource Choose(Table table, BayColumns named, bool wantsDegrees)
    {
        if (named.Position is not null)
            return PositionSource.FromOneColumn(table, table.ColumnNamed(named.Position, "--position-column"));
        if (named.Lat is null && named.Lon is null)
            return Guess(table, wantsDegrees);
        if (named.Lat is null || named.Lon is null)
            throw new InputException("give both --lat-column and --lon-column");

        int lonColumn = table.ColumnNamed(named.Lon, "--lon-column");
        int latColumn = table.ColumnNamed(named.Lat, "--lat-column");
        return PositionSource.FromTwoColumns(table, lonColumn, latColumn);
    }

    private static PositionSource Guess(Table table, bool wantsDegrees)
    {
        List<PositionSource> sources = FindSources(table);
        Candidate? best = sources
            .Where(source => table.Rows.Any(row => source.Read(row) is not null))
            .Select(source => Sample(table, source, wantsDegrees))
            .OrderByDescending(candidate => candidate.IsOfWantedKind)
            .ThenByDescending(candidate => candidate.PositionsFound)
            .ThenByDescending(candidate => candidate.HasLineForEachRow)
            .FirstOrDefault();
        if (best is not null)
            return best.Source;

        string[] blank = [.. sources.Skip(table.HasGeometry ? 0 : 1).Select(source => source.Description)];
        string where = blank.Length == 0 ? "" : $" but for blanks and zeros in {Wording.List(blank)}";
        const string Remedy = "name it with --lat-column and --lon-column, or --position-column";
        throw table.MissingColumn($"no position was found{where}; {Remedy}");
    }

    private static Candidate Sample(Table table, PositionSource source, bool wantsDegrees)
    {
        // Spread through the file, since the rows that lack a position often come together.
        int stride = (table.Rows.Count / SampleRows) + 1;
        IEnumerable<Row> sample = table.Rows.Where((_, index) => index % stride == 0);
        List<Coordinate> positions = [.. sample.Select(source.Read).OfType<Coordinate>()];
        if (positions.Count == 0)
            return new Candidate(source, IsOfWantedKind: false, PositionsFound: 0);

        bool isDegrees = CoordinateMath.CouldBeDegrees(CoordinateMath.Median(positions));
        bool canBeConverted = wantsDegrees && !isDegrees && Grid.TryParse(source.GridName) is not null;
        return new Candidate(source, isDegrees == wantsDegrees || canBeConverted, positions.Count)
        {
            // A line that rows share is their street, and not their kerb.
            HasLineForEachRow =
                positions.Distinct().Count() == positions.Count && sample.Any(row => source.ReadShape(row) is ILineal),
        };
    }

    /// <summary>In order of preference.</summary>
    private static List<PositionSource> FindSources(Table table)
    {
        List<PositionSource> sources = [PositionSource.FromGeometry(table)];
        sources.AddRange(FindColumnPairs(table, LongitudeName(), LatitudeName()));
        sources.AddRange(FindColumnPairs(table, EastingName(), NorthingName()));
        foreach (int column in table.AllColumns)
        {
            if (table.MostCells(column, PositionSource.ResemblesPosition))
                sources.Add(PositionSource.FromOneColumn(table, column));
        }

        return sources;
    }

    private static IEnumerable<PositionSource> FindColumnPairs(Table table, Regex xName, Regex yName)
    {
        IEnumerable<int> xColumns = FindNumericColumns(table, xName);
        IEnumerable<int> yColumns = FindNumericColumns(table, yName);
        return xColumns.Zip(yColumns, (xColumn, yColumn) => PositionSource.FromTwoColumns(table, xColumn, yColumn));
    }

    private static IEnumerable<int> FindNumericColumns(Table table, Regex name) =>
        table.ColumnsWhere(name.IsMatch).Where(column => table.MostCells(column, CellText.IsNumber));

    [GeneratedRegex("longitud|^lo?ng?|lo?ng?(dd|deg|wgs84)?$|^laenge|^länge|^lengte")]
    private static partial Regex LongitudeName();

    [GeneratedRegex("latitud|^lat|lat(dd|deg|wgs84)?$|^breite|^breedte")]
    private static partial Regex LatitudeName();

    [GeneratedRegex("^(point|coord|geo|geometry|pos|gps|wgs84|location)?x(coord.*|pos|wgs84|\\d+)?$|^east")]
    private static partial Regex EastingName();

    [GeneratedRegex("^(point|coord|geo|geometry|pos|gps|wgs84|location)?y(coord.*|pos|wgs84|\\d+)?$|^north")]
    private static partial Regex NorthingName();

    private sealed record Candidate(PositionSource Source, bool IsOfWantedKind, int PositionsFound)
    {
        public bool HasLineForEachRow { get; init; }
    }
}
