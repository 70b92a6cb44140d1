using Kerbside.Pricing.Policies;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Pages;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Tests.Workbench.Replay;

/// <summary>A new policy, of the library's or only of the replay's, comes under these tests by itself.</summary>
public sealed class EveryPolicyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> LibraryPolicies => [.. PolicyList.All.Select(policy => policy.Name)];

    public static TheoryData<string> AllPolicies => [.. ReplayPolicies.All.Select(policy => policy.Name)];

    private string Town => _scratch.Write("town.json", Towns.Street());

    [Theory]
    [MemberData(nameof(LibraryPolicies))]
    public async Task Price_offers_and_accepts_it(string name)
    {
        Tool priced = await Tool.RunAsync("price", Town, "--policy", name);
        Tool help = await Tool.RunAsync("price", "--help");

        Assert.Equal(0, priced.ExitCode);
        Assert.Contains(name, help.Out);
    }

    [Theory]
    [MemberData(nameof(LibraryPolicies))]
    public async Task Price_says_if_it_pays_no_heed_to_a_min(string name)
    {
        Tool priced = await Tool.RunAsync("price", _scratch.Write("min.json", Towns.Street().WithMin(50)), "--policy", name);

        Assert.Equal(name != "adaptive", priced.Succeeded.Error.Contains("min.json: tariff.min lowers no price"));
    }

    [Theory]
    [MemberData(nameof(LibraryPolicies))]
    public void A_replay_that_names_no_policy_runs_it(string name)
    {
        var experiment = new Experiment(File: null, Scenarios.Named("steady"));

        ReplayPolicy policy = Assert.Single(experiment.UsualPolicies(), usual => usual.Name == name);

        Assert.Equal(PolicyList.Find(name)!.Policy, policy.DistrictPolicy);
    }

    [Theory]
    [MemberData(nameof(AllPolicies))]
    public async Task Replay_offers_it_runs_it_and_explains_it_in_the_report(string name)
    {
        const string AnnouncedRate = """ "timeZone": "UTC", "bands": [{"base": 250, "cabinets": ["a"]}] """;
        string town = _scratch.Write("town.json", Towns.Street().Scheduled(AnnouncedRate));
        string page = _scratch["report.html"];

        Tool replayed = await Tool.RunAsync("replay", town, "--scenario", "chase", "--policy", name, "--report", page);
        Tool help = await Tool.RunAsync("replay", "--help");

        Assert.Contains($"Drivers walked least under {name}", replayed.Succeeded.Out);
        Assert.Contains(Html.Text(ReplayPolicies.Find(name)!.Summary), File.ReadAllText(page));
        Assert.Contains(name, help.Out);
    }

    [Fact]
    public void No_two_policies_share_a_name() => Assert.Distinct(ReplayPolicies.All.Select(policy => policy.Name));

    public void Dispose() => _scratch.Dispose();
}
