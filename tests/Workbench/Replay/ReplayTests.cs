using System.Text.Json;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay;
using Kerbside.Workbench.Replay.Reports;

namespace Kerbside.Tests.Workbench.Replay;

/// <summary><c>kerbside replay</c>, from its files to its JSON.</summary>
public sealed class ReplayTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public async Task Four_motorists_who_want_one_bay_of_three_walk_0_10_and_20_metres_and_one_is_turned_away()
    {
        const string Stays = """
            bay,arrival,departure
            1,2027-03-01 08:00,2027-03-01 12:00
            1,2027-03-01 08:10,2027-03-01 12:00
            1,2027-03-01 08:20,2027-03-01 12:00
            1,2027-03-01 08:30,2027-03-01 12:00
            """;

        PolicyFigures flat = Assert.Single(await ReplayAsync(Towns.Street(bays: 3), Stays, "flat"));

        Assert.Equal(4, flat.Drivers);
        Assert.Equal(1, flat.TurnedAway);
        Assert.Equal(10, flat.MeanWalkMetres);
        Assert.Equal(20, flat.P95WalkMetres);
        Assert.Equal(200, flat.MeanPrice);
        Assert.Equal(0.3333, flat.BlocksFullShare);
        Assert.Equal(0, flat.PriceChangesPerBayHour);
    }

    [Fact]
    public async Task Replay_obeys_the_tariffs_hours()
    {
        const string OneFreeAndOneAt400 = """
            bay,arrival,departure
            1,2027-03-01 06:00,2027-03-01 06:10
            1,2027-03-01 12:30,2027-03-01 13:00
            """;
        District district = Towns.Street().Scheduled(Towns.Schedule);

        PolicyFigures[] results = await ReplayAsync(district, OneFreeAndOneAt400, "flat,trimmed");

        Assert.Equal([200, 200], results.Select(result => result.MeanPrice));
    }

    [Fact]
    public async Task On_the_real_day_flat_walks_nowhere_by_construction()
    {
        string streets = Needs.Data("melbourne/streets.geojson");
        string bays = Needs.Data("melbourne/bays-north.geojson");
        string stays = Needs.Data("melbourne/stays-2014-06-12.csv");
        await Tool.RunAsync("import", "--streets", streets, "--bays", bays, "--out", _scratch["north.json"]);

        PolicyFigures flat = Assert.Single(await ReplayFilesAsync(_scratch["north.json"], stays, "flat"));

        Assert.Equal(17_126, flat.Drivers);
        Assert.InRange(flat.MeanWalkMetres, 0, 0.05);
    }

    public void Dispose() => _scratch.Dispose();

    private static async Task<PolicyFigures[]> ReplayFilesAsync(string districtPath, string staysPath, string policies)
    {
        Tool run = await Tool.RunAsync("replay", districtPath, "--stays", staysPath, "--policy", policies, "--json");
        return run.Json.Deserialize(ReplayJson.Default.ReplayOutput)!.Results;
    }

    private Task<PolicyFigures[]> ReplayAsync(District district, string stays, string policies) =>
        ReplayFilesAsync(_scratch.Write("town.json", district), _scratch.Write("stays.csv", stays), policies);
}
