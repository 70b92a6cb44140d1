using System.Text.RegularExpressions;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Architecture;

public class DocsTests
{
    [Theory]
    [InlineData("architecture.md")]
    [InlineData("contributing.md")]
    public void Every_source_file_that_a_page_names_exists(string page)
    {
        string[] sources = [.. Projects.Names.SelectMany(Projects.SourceFilesOf).Select(file => file.Replace('\\', '/'))];
        MatchCollection named = Regex.Matches(File.ReadAllText(Checkout.At($"docs/{page}")), @"`(?!tests/)([\w/]+\.cs)`");

        Assert.NotEmpty(named);
        foreach (string name in named.Select(match => match.Groups[1].Value))
            Assert.True(sources.Any(file => file.EndsWith($"/{name}", StringComparison.Ordinal)), $"there is no {name}");
    }
}
