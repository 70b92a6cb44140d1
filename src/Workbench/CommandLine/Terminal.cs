using System.Text.Json.Nodes;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Spectre.Console;

namespace Kerbside.Workbench.CommandLine;

/// <summary>Where a command speaks. Results go to <paramref name="Out"/>; progress and remarks go to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    /// <summary>Names from files and messages must not be able to move the cursor or recolour the screen.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    public void Say(string line) => Out.WriteLine(Plain(line));

    public void Remark(string line) => Error.WriteLine(Plain(line));

    public void Say(JsonObject json) => Out.WriteLine(Json.Write(json, indented: true));

    /// <summary>Prints a table without its empty columns. Those that do not fit across the screen follow in another.</summary>
    public void Say(string[] headings, IEnumerable<string[]> rows)
    {
        (string[][] cells, IAnsiConsole screen) = (
            [.. rows.Prepend(headings).Select(row => row.Select(Plain).ToArray())],
            OpenScreen()
        );
        List<List<int>> parts =
        [
            [0],
        ];
        foreach (
            int column in Enumerable.Range(1, headings.Length - 1).Where(i => cells.Skip(1).Any(row => row[i] is not ("" or "-")))
        )
        {
            // A long cell is prose, which may wrap.
            if (parts[^1].Append(column).Sum(i => 1 + Math.Min(36, cells.Max(row => row[i].Length))) > screen.Profile.Width)
                parts.Add([0]);
            parts[^1].Add(column);
        }

        foreach (List<int> part in parts)
        {
            var table = new Table { Border = TableBorder.None };
            part.ForEach(i => table.AddColumn(new TableColumn(new Text(cells[0][i], new Style(decoration: Decoration.Bold)))));
            foreach (string[] row in cells.Skip(1))
                table.AddRow(part.Select(i => new Text(row[i])));
            screen.Write(table);
        }
    }

    /// <summary>Writes a file that was asked for, and says so.</summary>
    public void Save(string path, string text)
    {
        TextFile.Write(path, text);
        Remark($"Wrote {path}");
    }

    public IAnsiConsole OpenScreen()
    {
        IAnsiConsole screen = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Out),
                Ansi = IsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!IsInteractive || screen.Profile.Width <= 0)
            screen.Profile.Width = IsInteractive ? 80 : 400;
        return screen;
    }
}
