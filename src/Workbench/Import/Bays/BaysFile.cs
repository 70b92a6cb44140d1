using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Tables;
using Kerbside.Workbench.Tables.Formats;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>
/// A city's bays or meters. No row is ever dropped: one that cannot be placed is set aside, with its reason. Every usable row has
/// a position, and a sound id that no other usable row has.
/// </summary>
internal sealed partial class BaysFile
{
    private const string PositionFlags = "--lat-column and --lon-column, or --position-column,";

    private readonly BayIds _ids = new();
    private List<BayRow> _rows;

    private BaysFile(Table table, BayColumns named, bool wantsDegrees, IReadOnlySet<string> earlierIds)
    {
        PositionSource positions = PositionColumns.Choose(table, named, wantsDegrees);
        var checks = new RowChecks(table, named);
        Geometry?[] shapes = [.. table.Rows.Select(positions.ReadShape)];
        Coordinate?[] centres = Array.ConvertAll(shapes, PositionSource.CentreOf);
        string?[] reasons = [.. table.Rows.Zip(centres, checks.ReasonAgainst)];
        Coordinate?[] usable = [.. centres.Zip(reasons, (centre, reason) => reason is null ? centre : null)];
        var ids = IdColumn.Choose(table, named, usable, earlierIds);
        var labels = new NameColumns(table, "--label-column", named.Label, LabelGuess.In(table, ids.Column));
        var streets = new NameColumns(table, "--bay-street-column", named.Street, StreetNameGuess.InBays(table));

        Spaces = SpacesColumn.Choose(table, named);
        _rows = [];
        foreach ((int index, Row row) in table.Rows.Index())
        {
            var bay = new BayRow(row.Number, ReadId(row, ids.Column), centres[index])
            {
                Shape = shapes[index] is { NumPoints: > 1 } shape ? shape : null,
                SpacesCell = Spaces is null ? "" : row[Spaces.Column],
                Label = labels.Read(row),
                OverruledLabel = labels.ReadOverruled(row),
                Street = streets.Read(row),
            };
            if (reasons[index] is { } reason)
                bay.SetAside(reason);
            _rows.Add(bay);
        }

        (Path, RowNoun, RowCount) = (table.Path, table.RowNoun, table.Rows.Count);
        (PositionPlace, GridName) = (positions.Description, positions.GridName);
        OverruledStreets = table.Rows.Select(streets.ReadOverruled).OfType<string>().ToHashSet();
        Choices = [.. table.Remarks, .. ids.Choices];
        Choices.Add($"Positions are from {positions.Description} ({PositionFlags} change that).");
        Choices.AddRange(_ids.Settle(_rows, ids.IsShared, earlierIds));
        Choices.Add(checks.Describe());
        Choices.Add(labels.Describe("Painted numbers"));
        if (!streets.IsEmpty)
            Choices.Add(streets.Describe("The bays' streets"));
    }

    public string Path { get; }

    /// <summary>What a row is called in the file.</summary>
    public string RowNoun { get; }

    /// <summary>How many rows the file has.</summary>
    public int RowCount { get; }

    /// <summary>Every row, whether or not it can be placed. One that has been divided is here as its bays.</summary>
    public IReadOnlyList<BayRow> Rows => _rows;

    /// <summary>What was decided about the file, for the user to check.</summary>
    public List<string> Choices { get; }

    /// <summary>Null if no column seems to say how many bays a row stands for.</summary>
    public SpacesColumn? Spaces { get; }

    /// <summary>Where the positions were read, in words.</summary>
    public string PositionPlace { get; }

    /// <summary>The coordinate system that the file names for them, if any.</summary>
    public string? GridName { get; }

    /// <summary>The street names that a guess would have read, if a flag overrules that guess.</summary>
    public IReadOnlySet<string> OverruledStreets { get; }

    public IEnumerable<BayRow> UsableRows => Rows.Where(row => row.IsUsable);

    public IEnumerable<BayRow> SetAsideRows => Rows.Where(row => !row.IsUsable);

    /// <param name="path">The file.</param>
    /// <param name="named">What the flags say.</param>
    /// <param name="wantsDegrees">Whether degrees win over projected coordinates beside them, or lose.</param>
    /// <param name="earlierIds">The bays of an earlier import.</param>
    /// <exception cref="InputException">The file cannot be read, or lacks a column that it needs.</exception>
    public static BaysFile Read(string path, BayColumns named, bool wantsDegrees = true, IEnumerable<string>? earlierIds = null)
    {
        Table table = TableReader.Read(path, new LayerChoice(BayColumns.LayerFlag, named.Layer, LayerName()));
        return new BaysFile(table, named, wantsDegrees, (earlierIds ?? []).ToHashSet());
    }

    /// <summary>A row's id, and where to find it in the file.</summary>
    public string Describe(BayRow row) => $"{Quotation.Of(row.Id)} ({RowNoun} {row.Number})".TrimStart();

    /// <summary>Replaces some rows with a bay at each of their positions. The bays' ids are the row's, with a number.</summary>
    public void Divide(IReadOnlyDictionary<BayRow, Coordinate[]> positionsOfRow) =>
        _rows = [.. _rows.SelectMany(row => positionsOfRow.TryGetValue(row, out Coordinate[]? at) ? BaysOf(row, at) : [row])];

    private static string ReadId(Row row, int? idColumn)
    {
        if (idColumn is null)
            return "";

        string cell = row[idColumn.Value];
        return CellText.IsBlank(cell) ? "" : cell;
    }

    [GeneratedRegex("park|meter|bay|space|stall|curb|kerb|paystation|horodateur|stationnement")]
    private static partial Regex LayerName();

    private IEnumerable<BayRow> BaysOf(BayRow row, Coordinate[] positions) =>
        positions.Select(place => new BayRow(row.Number, _ids.TakeNumbered(row.Id, place), place) { Street = row.Street });
}
