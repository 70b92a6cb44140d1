using Spectre.Console;

namespace Kerbside.Workbench.CommandLine;

/// <summary>
/// A table without its empty columns. Those that do not fit across the screen follow in another, beside the first.
/// </summary>
internal sealed class TerminalTable(string[] headings, string[][] rows)
{
    private const int KeyColumn = 0;
    private const int GapBetweenColumns = 1;

    // A longer cell is prose, which may wrap.
    private const int WidestUnwrappedCell = 36;

    public void Print(IAnsiConsole screen)
    {
        List<int> columns = [KeyColumn];
        for (int column = KeyColumn + 1; column < headings.Length; column++)
        {
            if (IsEmpty(column))
                continue;

            int width = columns.Sum(WidthOf) + WidthOf(column);
            if (width > screen.Profile.Width)
            {
                screen.Write(TableOf(columns));
                columns = [KeyColumn];
            }

            columns.Add(column);
        }

        screen.Write(TableOf(columns));
    }

    private bool IsEmpty(int column) => rows.All(row => row[column] is "" or "-");

    private int WidthOf(int column)
    {
        int widestCell = rows.Prepend(headings).Max(row => row[column].Length);
        return GapBetweenColumns + Math.Min(WidestUnwrappedCell, widestCell);
    }

    private Table TableOf(List<int> columns)
    {
        var table = new Table { Border = TableBorder.None };
        var bold = new Style(decoration: Decoration.Bold);
        foreach (int column in columns)
            table.AddColumn(new TableColumn(CellOf(headings[column], bold)));
        foreach (string[] row in rows)
            table.AddRow(columns.Select(column => CellOf(row[column], Style.Plain)));
        return table;
    }

    private static Text CellOf(string text, Style style) => new(Terminal.Plain(text), style);
}
