using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables;

/// <summary>CSV as spreadsheets save it, with any of the usual delimiters, and perhaps a title above the header.</summary>
internal sealed class CsvTableFormat : ITableFormat
{
    public bool Recognizes(InputFile file) => !file.IsBlank && !file.LooksLikeXml;

    public Table Read(InputFile file)
    {
        string delimiter = CsvLayout.GuessDelimiter(file.Text);
        List<Row> rows = [.. CsvText.ReadRows(file.Text, delimiter)];
        Row? broken = rows.Find(row => row.Fault is not null);
        if (broken is not null)
            throw new InputException($"{file.Path}: line {broken.Number}: {broken.Fault}");
        if (rows.Count == 0)
            throw new InputException($"{file.Path}: every row is empty");

        int headerIndex = CsvLayout.GuessHeaderIndex(rows);
        Row header = rows[headerIndex];
        if (header.Cells.Length > Table.MaxColumns)
            throw new InputException($"{file.Path}: line {header.Number}: more than the limit of {Table.MaxColumns} columns");

        List<Row> data = [];
        foreach (Row row in rows.Skip(headerIndex + 1))
            data.Add(CheckWidth(row, header.Cells.Length));
        return new Table(file.Path, "line", header.Cells, data);
    }

    private static Row CheckWidth(Row row, int columns)
    {
        bool hasExtraCells = row.Cells.Skip(columns).Any(cell => cell.Length > 0);
        return hasExtraCells ? row with { Fault = "more cells than the header has" } : row;
    }
}
