using System.Text.RegularExpressions;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Tests.Architecture;

/// <summary>What the docs name must exist. Their shell examples are run by <c>tests/run-examples</c>.</summary>
public class DocsTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        List<string> broken = [];
        foreach (DocPage page in DocPage.All)
        {
            foreach ((string target, string? anchor) in page.Links)
            {
                DocPage? linked = DocPage.All.SingleOrDefault(other => other.FullPath == target);
                bool exists = anchor is null ? File.Exists(target) : linked?.Anchors.Contains(anchor) == true;
                if (!exists)
                    broken.Add($"{page.Name}: {Path.GetFileName(target)}#{anchor}");
            }
        }

        Assert.True(broken.Count == 0, string.Join('\n', broken));
    }

    [Fact]
    public void The_readme_links_to_every_page()
    {
        IEnumerable<string> linked = DocPage.Readme.Links.Select(link => link.Target).Append(DocPage.Readme.FullPath);

        Assert.Empty(DocPage.All.Select(page => page.FullPath).Except(linked));
    }

    /// <summary>This also covers the commands in tables, and the examples that cannot be run.</summary>
    [Fact]
    public void Every_command_of_the_tool_that_a_page_gives_has_those_flags()
    {
        Dictionary<string, Verb> verbs = Cli.Verbs().ToDictionary(verb => verb.Command.Name);
        IEnumerable<string> commands = DocPage.All.SelectMany(page => page.Commands);
        Match[] uses = [.. commands.SelectMany(command => Regex.Matches(command, @"^\s*kerbside ([a-z]+)(.*)"))];

        Assert.NotEmpty(uses);
        foreach (Match use in uses)
        {
            Assert.True(verbs.TryGetValue(use.Groups[1].Value, out Verb? verb), $"there is no such command: {use}");
            IEnumerable<string> flags = Regex.Matches(use.Groups[2].Value, "(?<= )--[a-z-]+").Select(flag => flag.Value);
            string[] unknown = [.. flags.Except(verb.Command.Options.Select(option => option.Name))];
            Assert.True(unknown.Length == 0, $"there is no {string.Join(", ", unknown)}: {use}");
        }
    }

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
