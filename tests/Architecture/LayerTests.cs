using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Kerbside.Tests.Architecture;

public class LayerTests
{
    private const string BelowThePrograms =
        "PricingCore Domain Protocol Platform Links HardwareAbstraction CabinetMachine CabinetLoop";

    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["PricingCore"] = "",
        ["Domain"] = "PricingCore",
        ["Protocol"] = "PricingCore Domain",
        ["Platform"] = "PricingCore Domain",
        ["Links"] = "PricingCore Domain Protocol Platform",
        ["HardwareAbstraction"] = "PricingCore Domain Protocol Platform",
        ["CabinetMachine"] = "PricingCore Domain Protocol",
        ["CabinetLoop"] = "Domain Protocol CabinetMachine",
        ["EdgeController"] = BelowThePrograms,
        ["Workbench"] = BelowThePrograms,
    };

    public static TheoryData<string> AllProjects => [.. Projects.Names];

    [Theory]
    [MemberData(nameof(AllProjects))]
    public void A_project_uses_only_those_below_it(string project) =>
        Assert.Empty(Projects.UsedBy(project).Except(MayUse[project].Split(' ')));

    [Theory]
    [MemberData(nameof(AllProjects))]
    public void A_project_shows_its_internals_only_to_tests_and_benchmarks(string project)
    {
        IEnumerable<string> friends = Projects
            .AssemblyOf(project)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(attribute => attribute.AssemblyName);
        Assert.All(friends, friend => Assert.Matches(@"(\.Tests|Rigs|\.Benchmarks)$", friend));
    }

    [Theory]
    [InlineData("EdgeController")]
    [InlineData("Workbench")]
    public void A_program_has_no_public_types(string project) => Assert.Empty(Projects.AssemblyOf(project).ExportedTypes);

    [Theory]
    [MemberData(nameof(AllProjects))]
    public void A_projects_folders_depend_on_each_other_one_way(string project)
    {
        Dictionary<string, HashSet<string>> uses = NamespacesUsed(project);
        while (FindBottom(uses) is { } bottom)
            uses.Remove(bottom);

        var left = uses.Select(folder => $"{folder.Key} uses {string.Join(", ", folder.Value.Intersect(uses.Keys))}");
        Assert.True(uses.Count == 0, string.Join('\n', left));
    }

    private static string? FindBottom(Dictionary<string, HashSet<string>> uses) =>
        uses.Keys.FirstOrDefault(folder => !uses[folder].Overlaps(uses.Keys));

    /// <summary>Each folder is a namespace.</summary>
    private static Dictionary<string, HashSet<string>> NamespacesUsed(string project)
    {
        Dictionary<string, HashSet<string>> uses = [];
        foreach (string source in Projects.SourceFilesOf(project).Select(File.ReadAllText))
        {
            string folder = Regex.Match(source, @"^namespace ([\w.]+);", RegexOptions.Multiline).Groups[1].Value;
            uses.TryAdd(folder, []);
            foreach (Match use in Regex.Matches(source, @"^using ([\w.]+);", RegexOptions.Multiline))
                uses[folder].Add(use.Groups[1].Value);
        }

        return uses;
    }
}
