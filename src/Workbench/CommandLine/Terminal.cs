using System.Text;
using System.Text.Json.Serialization.Metadata;
using Kerbside.Platform.Files;
using Spectre.Console;

namespace Kerbside.Workbench.CommandLine;

/// <summary>
/// Where a command speaks. Results go to <paramref name="Out"/>; progress and remarks go to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    private const int WidthWhenUnknown = 80;
    private const int WidthWhenRedirected = 400;

    /// <summary>Null unless a person is there to answer a question.</summary>
    public Person? Person { get; init; }

    /// <summary>Names from files and messages must not be able to move the cursor or recolour the screen.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    public void Say(string line) => Out.WriteLine(Plain(line));

    public void Remark(string line) => Error.WriteLine(Plain(line));

    /// <summary>Prints a record as indented JSON.</summary>
    public void SayJson<T>(T value, JsonTypeInfo<T> type) => Out.WriteLine(JsonOutput.Indented(value, type));

    /// <summary>Prints a <see cref="TerminalTable"/>.</summary>
    public void Say(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new TerminalTable(headings, [.. rows]);
        table.Print(OpenScreen());
    }

    /// <summary>Writes a file that was asked for, and says so.</summary>
    public void Save(string path, string text) => Save(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>The same, for a file that is too long to hold.</summary>
    public void Save(string path, Action<Stream> write)
    {
        TextFile.Write(path, write);
        Remark($"Wrote {path}");
    }

    /// <summary>Saves a record as one line of JSON.</summary>
    public void SaveJson<T>(string path, T value, JsonTypeInfo<T> type) =>
        Save(path, stream => JsonOutput.WriteLine(stream, value, type));

    public IAnsiConsole OpenScreen()
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Out),
            Ansi = IsInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        IAnsiConsole screen = AnsiConsole.Create(settings);
        if (!IsInteractive)
            screen.Profile.Width = WidthWhenRedirected;
        else if (screen.Profile.Width <= 0)
            screen.Profile.Width = WidthWhenUnknown;
        return screen;
    }
}
