using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>Columns named by flags, in place of those that would be chosen.</summary>
internal sealed record BayColumns(string? Id = null, string? Lat = null, string? Lon = null, string? Position = null);

/// <summary>One row of a city's inventory, and what becomes of it.</summary>
/// <param name="number">Its line or record in the file.</param>
/// <param name="id">Its id, which may be blank.</param>
internal sealed class BayRow(int number, string id)
{
    public int Number => number;

    public string Id { get; set; } = id;

    /// <summary>In the file's coordinates at first, and in metres once the inventory is laid on a plane.</summary>
    public Coordinate? At { get; set; }

    /// <summary>Why it is not placed; null while it may be.</summary>
    public string? Reason { get; set; }
}

/// <summary>A city's bays or meters.</summary>
/// <param name="Path">The file.</param>
/// <param name="Unit">What a row is called there.</param>
/// <param name="Rows">Every row, whether or not it can be placed.</param>
/// <param name="Choices">What was decided about the file, for the user to check.</param>
internal sealed partial record BaysFile(string Path, string Unit, BayRow[] Rows, List<string> Choices)
{
    public IEnumerable<BayRow> Usable => Rows.Where(row => row.Reason is null);

    public static BaysFile Read(string path, BayColumns flags, bool wantsDegrees = true)
    {
        Table table = TableReader.Read(path);
        var position = PositionColumns.Choose(table, flags, wantsDegrees);
        int? id = flags.Id is { } name ? table.ColumnNamed(name, "--id-column") : ChooseId(table);
        int[] onOff = [.. table.ColumnsWhere(key => key.Contains("onoff", StringComparison.Ordinal))];
        var file = new BaysFile(
            path,
            table.RowNoun,
            [.. table.Rows.Select(ReadRow)],
            [
                id is { } column
                    ? $"Ids are from column '{table.Columns[column]}' (--id-column changes that)."
                    : "No id column was found (--id-column names one).",
                $"Positions are from {position.Description}.",
            ]
        );
        file.SettleIds();
        return file;

        BayRow ReadRow(Row row)
        {
            // Nought, nought is how many databases write that they do not know.
            Coordinate? at = position.Read(row) is { } found and not { X: 0, Y: 0 } ? found : null;
            bool isOffStreet =
                onOff.Any(column => CellText.Normalize(row[column]) == "off")
                || row.Cells.Any(cell => cell.Length is 9 or 10 && CellText.Normalize(cell) == "offstreet");
            return new BayRow(row.Number, id is { } column && !CellText.IsBlank(row[column]) ? row[column] : "")
            {
                At = at,
                Reason = row.Fault
                    ?? (
                        at is null ? "no position"
                        : isOffStreet ? "off-street"
                        : null
                    ),
            };
        }
    }

    /// <summary>Of the columns that are named like an id, one that tells most rows apart; of those, the best named.</summary>
    private static int? ChooseId(Table table) =>
        table
            .ColumnsWhere(key => IdName().IsMatch(key) || BayId().IsMatch(key))
            .Select(column =>
                (
                    Column: column,
                    Key: CellText.Normalize(table.Columns[column]),
                    Cells: table.Rows.Select(row => row[column]).Where(cell => !CellText.IsBlank(cell)).ToList()
                )
            )
            .Select(found => (found.Column, found.Key, Distinct: found.Cells.Distinct().Count(), found.Cells.Count))
            .Where(found =>
                found.Count > 0 && (BayId().IsMatch(found.Key) || found.Key == "id" || 2 * found.Distinct > found.Count)
            )
            .OrderByDescending(found => 2 * found.Distinct > found.Count)
            .ThenByDescending(found =>
                BayId().IsMatch(found.Key) ? 2
                : RowNumber().IsMatch(found.Key) ? 0
                : 1
            )
            .ThenByDescending(found => found.Distinct)
            .Select(found => (int?)found.Column)
            .FirstOrDefault();

    /// <summary>The first usable row keeps an id. A row with none gets one from its position, so it keeps it in the next import.</summary>
    private void SettleIds()
    {
        HashSet<string> used = [];
        foreach (BayRow row in Usable.Where(row => row.Id.Length > 0))
            row.Reason = District.FaultInId(row.Id) ?? (used.Add(row.Id) ? null : "repeated id");

        BayRow[] nameless = [.. Usable.Where(row => row.Id.Length == 0)];
        Dictionary<string, int> twins = [];
        foreach (BayRow row in nameless)
        {
            string stem = $"x{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes($"{row.At!.X:F7} {row.At.Y:F7}")):x8}";
            do row.Id = (twins[stem] = twins.GetValueOrDefault(stem) + 1) == 1 ? stem : $"{stem}-{twins[stem]}";
            while (!used.Add(row.Id));
        }

        if (nameless.Length > 0)
        {
            Choices.Add(
                $"{nameless.Length} rows have a blank id, and were given one from their position, such as {nameless[0].Id}."
            );
        }
    }

    [GeneratedRegex(
        "^(parking)?(bay|space|spot|stall|meter|post|kerbside|curbside|marker|stmarker)(id|no|nr|num|number|code|ref|key)?$"
    )]
    private static partial Regex BayId();

    [GeneratedRegex(
        "^(?!.*(street|segment|road|block|zone|area|house|post(al)?code|zip))(id.*|.*(id|number|no|nr|ref|code|key)|n|num.*|name)$"
    )]
    private static partial Regex IdName();

    [GeneratedRegex("^(object|f|ogcf|g|row|record|global)id$|^name$")]
    private static partial Regex RowNumber();
}
