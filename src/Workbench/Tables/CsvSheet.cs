using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Tables;

/// <summary>Reads CSV as spreadsheets save it, finding the delimiter and the header for itself.</summary>
internal static class CsvSheet
{
    private const int LookAhead = 40;
    private const int MaxColumns = 2000;

    // In order of preference: a file full of decimal commas also splits evenly at them.
    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    public static Sheet Parse(string text, string path)
    {
        string delimiter = Delimiters.MaxBy(candidate => Evenness([.. Records(text, candidate).Take(LookAhead)]))!;
        List<Row> rows = [.. Records(text, delimiter)];
        if (rows.Find(row => row.Flaw is not null) is { } broken)
            throw new InputException($"{path}: line {broken.Number}: {broken.Flaw}");
        if (rows.Count == 0)
            throw new InputException($"{path}: every row is empty");
        int header = HeaderAmong(rows);
        string[] columns = rows[header].Cells;
        if (columns.Length > MaxColumns)
            throw new InputException($"{path}: line {rows[header].Number}: more than the limit of {MaxColumns} columns");
        return new Sheet(
            path,
            "line",
            columns,
            [
                .. rows.Skip(header + 1)
                    .Select(row =>
                        row.Cells.Skip(columns.Length).Any(cell => cell.Length > 0)
                            ? row with
                            {
                                Flaw = "more cells than the header has",
                            }
                            : row
                    ),
            ]
        );
    }

    /// <summary>How many rows have the commonest width. A header of that width counts for more than any of them.</summary>
    private static int Evenness(Row[] rows) =>
        rows.Where(row => row.Cells.Length > 1)
            .GroupBy(row => row.Cells.Length)
            .Select(same => same.Count() + (same.Count() > 1 && same.Any(row => Wordiness(row) == same.Key) ? LookAhead : 0))
            .DefaultIfEmpty()
            .Max();

    /// <summary>A title has few cells, and data has numbers, so the header is the row with the most plain words.</summary>
    private static int HeaderAmong(List<Row> rows)
    {
        int[] scores = [.. rows.Take(LookAhead).Select(Wordiness)];
        int header = Array.IndexOf(scores, scores.Max());
        bool isTitle =
            header + 2 < scores.Length
            && scores[header + 1] == scores[header]
            && scores[header + 2] < scores[header]
            && !rows[header + 1].Cells.Any(cell => cell.Any(char.IsAsciiDigit));
        return isTitle ? header + 1 : header;
    }

    private static int Wordiness(Row row) =>
        row.Cells.Count(cell => cell.Any(char.IsLetter) && cell.Count(char.IsAsciiDigit) < 6);

    private static IEnumerable<Row> Records(string text, string delimiter)
    {
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), options);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string[] cells = [.. parser.Record!.Select(Unwrap)];
            bool isOpen = parser.RawRow > line && parser.RawRecord.Count(c => c == '"') % 2 == 1;
            if (cells.Any(cell => cell.Length > 0))
                yield return new Row(line, cells, Flaw: isOpen ? "a quotation mark is never closed" : null);
        }
    }

    /// <summary>Undoes the two ways in which spreadsheets are told that a cell is text: ="007" and '=1.</summary>
    private static string Unwrap(string cell) =>
        cell.Trim() switch
        {
            ['=', '"', .. var text, '"'] => text,
            ['\'', '=' or '+' or '-' or '@' or '\'', ..] and var guarded => guarded[1..],
            var plain => plain,
        };
}
