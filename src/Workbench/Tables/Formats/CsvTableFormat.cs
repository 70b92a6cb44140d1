using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>CSV as spreadsheets save it, with any of the usual delimiters.</summary>
internal sealed class CsvTableFormat : ITableFormat
{
    private const int LongestLine = InputLimits.CellLength + TextFile.Megabyte;

    public bool Recognizes(InputFile file) => file.CouldBeText && !file.IsBlank && !file.LooksLikeXml;

    public Table Read(InputFile file, LayerChoice layers)
    {
        CheckLineLengths(file);
        List<Row> rows = [.. CsvText.ReadRows(file, CsvLayout.GuessDelimiter(file))];
        Row? broken = rows.Find(row => row.Fault is not null);
        if (broken is not null)
            throw new InputException($"{file.Path}: line {broken.Number}: {broken.Fault}");
        return SheetTable.Of(file.Path, "line", rows);
    }

    /// <summary>The parser holds all of a line's cells before it tells how many there are.</summary>
    private static void CheckLineLengths(InputFile file)
    {
        ReadOnlySpan<char> text = file.Text;
        int start = 0;
        while (text.Length - start > LongestLine)
        {
            int lastEnd = text.Slice(start, LongestLine).LastIndexOf('\n');
            if (lastEnd < 0)
            {
                string place = $"line {text[..start].Count('\n') + 1}";
                bool hasManyCells = text.Slice(start, LongestLine).CountAny(',', ';', '\t', '|') > LongestLine / 2;
                throw hasManyCells ? InputLimits.TooManyColumns(file.Path, place) : InputLimits.CellTooLong(file.Path, place);
            }

            start += lastEnd + 1;
        }
    }
}
