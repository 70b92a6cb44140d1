using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Makes a table of a spreadsheet's rows, which may start with a title, and may have no header.</summary>
internal static class SheetTable
{
    /// <exception cref="InputException">There are no rows, or too many columns.</exception>
    public static Table Of(string path, string rowNoun, List<Row> rows)
    {
        if (rows.Count == 0)
            throw new InputException($"{path}: every row is empty");

        int headerIndex = CsvLayout.GuessHeaderIndex(rows);
        Row header = rows[headerIndex];
        int columns = header.Cells.Length;
        if (columns > InputLimits.Columns)
            throw InputLimits.TooManyColumns(path, $"{rowNoun} {header.Number}");

        bool hasHeader = !CsvLayout.HoldsData(header);
        IEnumerable<Row> data = hasHeader ? rows.Skip(headerIndex + 1) : rows.SkipWhile(row => !CsvLayout.HoldsData(row));
        string[] names = hasHeader ? header.Cells : [.. Enumerable.Range(1, columns).Select(number => $"{number}")];
        return new Table(path, rowNoun, names, [.. data.Select(row => CheckWidth(row, columns))]) { HasHeader = hasHeader };
    }

    private static Row CheckWidth(Row row, int columns)
    {
        bool hasExtraCells = row.Cells.Skip(columns).Any(cell => cell.Length > 0);
        return hasExtraCells ? row with { Fault = "more cells than the header has" } : row;
    }
}
