using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>An .xlsx workbook. A formula gives the value that was saved with it.</summary>
internal sealed class WorkbookFormat : ITableFormat
{
    // The reader fills in every empty cell, so one stray value in a far corner would keep it busy for minutes.
    private const long MostCells = 100_000_000;

    // A time of day is a date before the first that a spreadsheet has.
    private const int FirstYear = 1900;

    public static bool IsWorkbook(Archive archive) => archive.Find("xl/workbook.xml") is not null;

    public bool Recognizes(InputFile file) => Archive.Recognizes(file);

    public Table Read(InputFile file, LayerChoice layers)
    {
        CheckParts(file);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader workbook = ExcelReaderFactory.CreateOpenXmlReader(file.Open());
            List<Sheet> sheets = ListSheets(workbook);
            if (sheets.Count == 0)
                throw new InputException($"{file.Path}: every sheet is empty");

            Sheet sheet = layers.ChooseOne(file.Path, sheets, each => each.Name, each => each.Rows);
            workbook.Reset();
            for (int i = 0; i < sheet.Index; i++)
                workbook.NextResult();
            return SheetTable.Of(file.Path, "row", ReadRows(workbook, file.Path));
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The reader answers a malformed workbook with whatever exception it happens to run into.
            throw new InputException($"{file.Path}: this workbook is damaged: {Quotation.Of(error.Message)}");
        }
    }

    private static void CheckParts(InputFile file)
    {
        using var archive = new Archive(file);
        if (!IsWorkbook(archive))
            throw new InputException($"{file.Path}: this zip file is not an .xlsx workbook");
        foreach (ZipArchiveEntry part in archive.Entries.Where(IsXml))
            XmlInput.CheckValueLengths(archive.FileOf(part));

        static bool IsXml(ZipArchiveEntry entry) => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
    }

    private static List<Sheet> ListSheets(IExcelDataReader workbook)
    {
        List<Sheet> sheets = [];
        for (int index = 0; index < workbook.ResultsCount; index++)
        {
            if (workbook.RowCount > 0 && workbook.FieldCount > 0)
                sheets.Add(new Sheet(index, workbook.Name, workbook.RowCount));
            workbook.NextResult();
        }

        return sheets;
    }

    private static List<Row> ReadRows(IExcelDataReader sheet, string path)
    {
        string place = $"sheet '{Quotation.Of(sheet.Name)}'";
        if (sheet.FieldCount > InputLimits.Columns)
            throw InputLimits.TooManyColumns(path, place);
        if ((long)sheet.FieldCount * sheet.RowCount > MostCells)
            throw new InputException($"{path}: {place}: more than the limit of {MostCells:N0} cells, counting the empty ones");

        List<Row> rows = [];
        for (int number = 1; sheet.Read(); number++)
        {
            string[] cells = [.. Enumerable.Range(0, sheet.FieldCount).Select(column => TextOf(sheet, column))];
            if (cells.Any(cell => cell.Length > 0))
                rows.Add(new Row(number, cells));
        }

        return rows;
    }

    private static string TextOf(IExcelDataReader sheet, int column)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        return sheet.GetValue(column) switch
        {
            null => "",
            DateTime { Year: < FirstYear } time => time.ToString("HH:mm:ss", culture),
            DateTime { TimeOfDay.Ticks: 0 } date when !ShowsHours(sheet, column) => date.ToString("yyyy-MM-dd", culture),
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", culture),
            double number when double.IsInteger(number) && FindPadding(sheet, column) is { } zeros =>
                number.ToString(zeros, culture),
            var value => Convert.ToString(value, culture)!.Trim(),
        };
    }

    private static bool ShowsHours(IExcelDataReader sheet, int column) =>
        sheet.GetNumberFormatString(column)?.Contains('h', StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>A format such as 000, under which the id 7 shows as 007. Null if the cell has another.</summary>
    private static string? FindPadding(IExcelDataReader sheet, int column) =>
        sheet.GetNumberFormatString(column) is ['0', ..] format && !format.ContainsAnyExcept('0') ? format : null;

    private sealed record Sheet(int Index, string Name, int Rows);
}
