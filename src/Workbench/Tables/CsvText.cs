using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables;

/// <summary>
/// Writes and reads the rows of CSV. No cell that it writes can act as a spreadsheet formula, and it reads them back.
/// </summary>
internal static class CsvText
{
    private const char TextMark = '\'';

    public static string Write(string[] headings, IEnumerable<string[]> rows)
    {
        using var text = new StringWriter();
        Write(text, headings, rows);
        return text.ToString();
    }

    /// <summary>Holds one row at a time.</summary>
    public static void Write(TextWriter text, string[] headings, IEnumerable<string[]> rows)
    {
        var options = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var csv = new CsvWriter(text, options, leaveOpen: true);
        foreach (string[] row in rows.Prepend(headings))
        {
            foreach (string cell in row)
                csv.WriteField(Escape(cell));
            csv.NextRecord();
        }
    }

    /// <summary>Every row that is not empty, with the line that it starts on.</summary>
    /// <exception cref="InputException">A cell is too long.</exception>
    public static IEnumerable<Row> ReadRows(InputFile file, string delimiter)
    {
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            ExceptionMessagesContainRawData = false,
            IgnoreBlankLines = false,
            MaxFieldSize = InputLimits.CellLength,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(file.Text), options);
        int line = 1;
        while (Advance(parser, file.Path, line))
        {
            string[] cells = Array.ConvertAll(parser.Record!, Unescape);
            bool spansLines = parser.RawRow > line;
            bool hasOpenQuote = spansLines && int.IsOddInteger(parser.RawRecord.AsSpan().Count('"'));
            string? fault = hasOpenQuote ? "a quotation mark is never closed" : null;
            if (cells.Any(cell => cell.Length > 0))
                yield return new Row(line, cells, Fault: fault);
            line = parser.RawRow + 1;
        }
    }

    private static bool Advance(CsvParser parser, string path, int line)
    {
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            InputException tooLong = InputLimits.CellTooLong(path, $"line {line}");
            throw new InputException($"{tooLong.Message}, or a quotation mark is never closed");
        }
    }

    private static string Escape(string cell)
    {
        string plain = Terminal.Plain(cell).Trim();
        return NeedsTextMark(plain) ? TextMark + plain : plain;
    }

    /// <summary>Undoes the two ways in which spreadsheets are told that a cell is text: ="007" and '=1.</summary>
    private static string Unescape(string cell)
    {
        string trimmed = cell.Trim();
        if (trimmed is ['=', '"', .. var quoted, '"'])
            return quoted;
        if (trimmed.StartsWith(TextMark) && NeedsTextMark(trimmed.AsSpan(1)))
            return trimmed[1..];
        return trimmed;
    }

    private static bool NeedsTextMark(ReadOnlySpan<char> cell) => cell is ['=' or '+' or '-' or '@' or TextMark, ..];
}
