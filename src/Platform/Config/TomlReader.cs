using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Kerbside.Platform.Config;

/// <summary>Turns Tomlyn's syntax tree, which alone knows line numbers, into <see cref="ConfigTable"/>s.</summary>
internal static class TomlReader
{
    private const int Version = 1;

    /// <summary>The top table of the file that <paramref name="mistakes"/> is for; an empty one if there is no file.</summary>
    public static ConfigTable Read(Mistakes mistakes)
    {
        var top = new ConfigTable(mistakes, line: 0);
        if (mistakes.File is not { } path)
            return top;

        DocumentSyntax document = SyntaxParser.Parse(TextFile.Read(path, TextFile.Megabyte), path, true);

        // Only the first complaint on a line: the parser's others follow from it.
        foreach (DiagnosticMessage error in document.Diagnostics.DistinctBy(error => error.Span.Start.Line))
            mistakes.Add(error.Span.Start.Line + 1, $"not valid TOML: {error.Message.Split('\n')[0]}");
        mistakes.ThrowIfAny();

        Fill(top, document.KeyValues, mistakes);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] names = NamesOf(table.Name!);
            var filled = new ConfigTable(mistakes, LineOf(table));
            Fill(filled, table.Items, mistakes);
            top.Put(names, table is TableArraySyntax ? new List<object> { filled } : filled, LineOf(table));
        }

        if (top.Whole("version", 1, int.MaxValue) is { } version and not Version)
            throw new InputException($"{path}:{top.LineOf("version")}: this release reads version {Version}, not {version}");
        return top;
    }

    private static int LineOf(SyntaxNode node) => (node is TableSyntaxBase table ? table.Name! : node).Span.Start.Line + 1;

    private static string[] NamesOf(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(dotted => dotted.Key)
                .Prepend(key.Key)
                .Select(name => (name as StringValueSyntax)?.Value ?? ((BareKeySyntax)name!).Key!.Text!),
        ];

    private static void Fill(ConfigTable table, IEnumerable<KeyValueSyntax> pairs, Mistakes mistakes)
    {
        foreach (KeyValueSyntax pair in pairs)
            table.Put(NamesOf(pair.Key!), ValueOf(pair.Value!, mistakes), LineOf(pair.Key!));
    }

    private static object ValueOf(ValueSyntax value, Mistakes mistakes)
    {
        if (value is InlineTableSyntax inline)
        {
            var table = new ConfigTable(mistakes, LineOf(value));
            Fill(table, inline.Items.Select(item => item.KeyValue!), mistakes);
            return table;
        }

        return value switch
        {
            StringValueSyntax text => text.Value!,
            IntegerValueSyntax whole => whole.Value,
            BooleanValueSyntax flag => flag.Value,
            ArraySyntax list => list.Items.Select(item => ValueOf(item.Value!, mistakes)).ToList(),
            _ => value,
        };
    }
}
