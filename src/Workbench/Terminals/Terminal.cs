using System.Text.Json.Nodes;
using Kerbside.Controller.Protocol;
using Spectre.Console;

namespace Kerbside.Workbench.Terminals;

/// <summary>Where a command speaks. Results go to <paramref name="Out"/>; progress and remarks go to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    /// <summary>Names from files and messages must not be able to move the cursor or recolour the screen.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    public void Say(string line) => Out.WriteLine(Plain(line));

    public void Remark(string line) => Error.WriteLine(Plain(line));

    public void Say(JsonObject json) => Out.WriteLine(Json.Write(json, indented: true));

    public void Say(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table { Border = IsInteractive ? TableBorder.Rounded : TableBorder.None };
        foreach (string heading in headings)
            table.AddColumn(new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold))));
        foreach (string[] row in rows)
            table.AddRow(row.Select(cell => new Text(Plain(cell))));
        OpenScreen().Write(table);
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
