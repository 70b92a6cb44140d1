using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Tables;

internal static class CsvText
{
    /// <summary>CSV in which no cell can act as a spreadsheet formula. <see cref="CsvSheet"/> reads the same text back.</summary>
    public static string Write(string[] headings, IEnumerable<string[]> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        foreach (string[] row in rows.Prepend(headings))
        {
            foreach (string cell in row.Select(cell => Terminal.Plain(cell).Trim()))
                csv.WriteField(cell is ['=' or '+' or '-' or '@' or '\'', ..] ? $"'{cell}" : cell);
            csv.NextRecord();
        }

        return text.ToString();
    }
}
