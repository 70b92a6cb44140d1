using Kerbside.Tests.ProgramRigs;

namespace Kerbside.Tests.Releases;

/// <summary>Some keys of a district file need every cabinet upgraded first. Here c1 is of 0.1.0, and c2 and c3 are unseen.</summary>
public class NewKeyTests
{
    private const string Tariff = """ "metresPerUnit": 0.2 """;

    public static TheoryData<string, string> NewKeys { get; } =
        new()
        {
            { "tariff.min", """, "min": 50""" },
            { "tariff.maxStayMinutes", """, "maxStayMinutes": 120""" },
            { "tariff.bands[].cabinets", """, "timeZone": "UTC", "bands": [ { "base": 300, "cabinets": ["c2"] } ]""" },
            { "the policy adaptive", """ }, "pricing": { "policy": "adaptive" """ },
        };

    [Theory]
    [MemberData(nameof(NewKeys))]
    public async Task Publish_names_the_key_and_the_cabinets_to_upgrade(string key, string addition)
    {
        using Town town = await OpenAsync();

        string plan = await PlanAsync(town, addition);

        Assert.Contains($"Warning: release 0.1.0 refuses a file with {key}. First upgrade c1.", plan);
        Assert.Contains($"Warning: the version of c2, c3 is not known, and release 0.1.0 refuses a file with {key}.", plan);
    }

    [Fact]
    public async Task Publish_gives_no_warning_for_keys_that_the_release_knows()
    {
        using Town town = await OpenAsync();

        string plan = await PlanAsync(town, """, "timeZone": "UTC", "bands": [ { "base": 300 } ]""");

        Assert.Contains("which is in force", plan);
        Assert.DoesNotContain("Warning", plan);
    }

    /// <summary>The path of the release's town, with more text at the end of its tariff.</summary>
    internal static string WriteTown(WorkingCopy files, string addition)
    {
        string text = File.ReadAllText(files["town.json"]).Replace(Tariff, Tariff + addition);
        File.WriteAllText(files["changed.json"], text);
        return files["changed.json"];
    }

    private static async Task<Town> OpenAsync()
    {
        Town town = await Town.OpenAsync(Release.Commits[0]);
        await town.RetainReleasedAsync("c1", "@district");
        return town;
    }

    private static async Task<string> PlanAsync(Town town, string addition)
    {
        string[] publish = ["publish", WriteTown(town.Files, addition), "--broker", town.Url, "--dry-run"];
        return (await Tool.RunAsync(publish)).Succeeded.Out;
    }
}
