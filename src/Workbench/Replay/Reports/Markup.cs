using System.Text;
using Kerbside.Workbench.Pages;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>The elements of a report. Each takes plain text, and escapes it.</summary>
internal static class Markup
{
    public static string Element(string tag, string text) => $"<{tag}>{Html.Text(text)}</{tag}>";

    public static string List(IEnumerable<string> items) =>
        $"<ul>{string.Concat(items.Select(item => Element("li", item)))}</ul>";

    /// <summary>Columns with nothing in them are left out.</summary>
    public static string Table(Cells table)
    {
        IEnumerable<int> allColumns = Enumerable.Range(0, table.Headings.Length);
        int[] columns = [.. allColumns.Where(column => table.Rows.Any(row => row[column] != "-"))];
        string head = Row("th", table.Headings, columns);
        string body = string.Concat(table.Rows.Select(row => Row("td", row, columns)));
        return $"""<div class="wide"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>""";
    }

    public static string Figure(string caption, string svg)
    {
        // An image of its own, because the ids inside one SVG would clash with the next one's.
        string source = $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}";
        return $"""<figure>{Element("figcaption", caption)}<img alt="{Html.Text(caption)}" src="{source}"></figure>""";
    }

    private static string Row(string tag, string[] cells, int[] columns) =>
        $"<tr>{string.Concat(columns.Select(column => Element(tag, KeepMarginWhole(cells[column]))))}</tr>";

    /// <summary>A narrow column may break its line before a margin, but not within it.</summary>
    private static string KeepMarginWhole(string cell)
    {
        const char NoBreakSpace = '\u00a0';
        int marginAt = cell.IndexOf('±', StringComparison.Ordinal);
        return marginAt < 0 ? cell : cell[..marginAt] + cell[marginAt..].Replace(' ', NoBreakSpace);
    }
}
