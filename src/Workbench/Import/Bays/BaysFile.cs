using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>
/// A city's bays or meters. No row is ever dropped: one that cannot be placed is set aside, with its reason. Every usable row has
/// a position, and a sound id that no other usable row has.
/// </summary>
/// <param name="Path">The file.</param>
/// <param name="RowNoun">What a row is called there.</param>
/// <param name="Rows">Every row, whether or not it can be placed.</param>
/// <param name="Choices">What was decided about the file, for the user to check.</param>
internal sealed record BaysFile(string Path, string RowNoun, IReadOnlyList<BayRow> Rows, IReadOnlyList<string> Choices)
{
    private const string OffStreet = "offstreet";

    /// <summary>The street names that a guess would have read, if a flag overrules that guess.</summary>
    public required IReadOnlySet<string> OverruledStreets { get; init; }

    public IEnumerable<BayRow> UsableRows => Rows.Where(row => row.IsUsable);

    public IEnumerable<BayRow> SetAsideRows => Rows.Where(row => !row.IsUsable);

    /// <exception cref="InputException">The file cannot be read, or lacks a column that it needs.</exception>
    public static BaysFile Read(string path, BayColumns named, bool wantsDegrees = true)
    {
        Table table = TableReader.Read(path);
        PositionSource positions = PositionColumns.Choose(table, named, wantsDegrees);
        int? idColumn = IdColumn.Choose(table, named);
        var labels = new NameColumns(table, "--label-column", named.Label, LabelGuess.In(table, idColumn));
        var streets = new NameColumns(table, "--bay-street-column", named.Street, StreetNameGuess.InBays(table));
        List<BayRow> rows = ReadRows(table, idColumn, positions, labels, streets);
        List<BayRow> madeUp = BayIds.Settle(rows);

        List<string> choices = [IdColumn.Describe(table, idColumn), $"Positions are from {positions.Description}."];
        if (madeUp.Count > 0)
            choices.Add($"{Wording.Count(madeUp.Count, "row")} with a blank id got one by position, such as {madeUp[0].Id}.");
        choices.Add(labels.Describe("Painted numbers"));
        if (!streets.IsEmpty)
            choices.Add(streets.Describe("The bays' streets"));

        HashSet<string> overruledStreets = [.. table.Rows.Select(streets.ReadOverruled).OfType<string>()];
        return new BaysFile(path, table.RowNoun, rows, choices) { OverruledStreets = overruledStreets };
    }

    /// <summary>A row's id, and where to find it in the file.</summary>
    public string Describe(BayRow row) => $"{row.Id} ({RowNoun} {row.Number})".TrimStart();

    private static List<BayRow> ReadRows(
        Table table,
        int? idColumn,
        PositionSource positions,
        NameColumns labels,
        NameColumns streets
    )
    {
        int[] onOffColumns = [.. table.ColumnsWhere(name => name.Contains("onoff", StringComparison.Ordinal))];
        List<BayRow> bays = [];
        foreach (Row row in table.Rows)
        {
            var bay = new BayRow(row.Number, ReadId(row, idColumn), ReadPosition(row, positions))
            {
                Label = labels.Read(row),
                OverruledLabel = labels.ReadOverruled(row),
                Street = streets.Read(row),
            };
            if (row.Fault is not null)
                bay.SetAside(row.Fault);
            else if (bay.Position is null)
                bay.SetAside("no position");
            else if (IsOffStreet(row, onOffColumns))
                bay.SetAside("off-street");
            bays.Add(bay);
        }

        return bays;
    }

    private static string ReadId(Row row, int? idColumn)
    {
        if (idColumn is null)
            return "";

        string cell = row[idColumn.Value];
        return CellText.IsBlank(cell) ? "" : cell;
    }

    private static Coordinate? ReadPosition(Row row, PositionSource positions)
    {
        Coordinate? position = positions.Read(row);

        // Nought, nought is how many databases write that they do not know.
        return position is { X: 0, Y: 0 } ? null : position;
    }

    private static bool IsOffStreet(Row row, int[] onOffColumns) =>
        onOffColumns.Any(column => CellText.Normalize(row[column]) == "off") || row.Cells.Any(SaysOffStreet);

    private static bool SaysOffStreet(string cell)
    {
        // It may have a space or a hyphen. Going by the length first saves normalizing every cell of the file.
        int extraCharacters = cell.Length - OffStreet.Length;
        return extraCharacters is 0 or 1 && CellText.Normalize(cell) == OffStreet;
    }
}
