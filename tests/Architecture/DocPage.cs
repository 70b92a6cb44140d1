using Kerbside.Tests.Rigs;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Kerbside.Tests.Architecture;

/// <summary>The README or a page of the docs, parsed as GitHub shows it.</summary>
internal sealed class DocPage(string path)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    private readonly MarkdownDocument _document = Markdown.Parse(File.ReadAllText(path), Pipeline);

    public static DocPage Readme { get; } = new(Checkout.At("README.md"));

    public static DocPage[] All { get; } =
        [Readme, .. Directory.GetFiles(Checkout.At("docs"), "*.md").Select(file => new DocPage(file))];

    public string FullPath { get; } = Path.GetFullPath(path);

    public string Name => Path.GetFileName(FullPath);

    public IEnumerable<string?> Anchors => _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    /// <summary>Each link that stays within the repository.</summary>
    public IEnumerable<(string Target, string? Anchor)> Links =>
        _document.Descendants<LinkInline>().Select(link => link.Url!).Where(url => !url.Contains("://")).Select(Resolve);

    /// <summary>Each span of code, and each line of a shell example with the lines that continue it.</summary>
    public IEnumerable<string> Commands
    {
        get
        {
            IEnumerable<string> spans = _document.Descendants<CodeInline>().Select(code => code.Content);
            IEnumerable<FencedCodeBlock> examples = _document.Descendants<FencedCodeBlock>().Where(block => block.Info == "sh");
            IEnumerable<string> lines = examples.SelectMany(block => $"{block.Lines}".Replace("\\\n", " ").Split('\n'));
            return spans.Concat(lines);
        }
    }

    private (string Target, string? Anchor) Resolve(string url)
    {
        string[] parts = url.Split('#');
        string target = parts[0] == "" ? FullPath : Path.GetFullPath(parts[0], Path.GetDirectoryName(FullPath)!);
        return (target, parts.ElementAtOrDefault(1));
    }
}
