using System.Text.Json.Nodes;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Streets;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Tests.Workbench.Replay;

public sealed class ReplayTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public async Task Four_drivers_who_want_one_bay_of_three_walk_0_10_and_20_metres_and_one_is_turned_away()
    {
        string stays =
            "bay,arrival,departure\n"
            + string.Concat(Enumerable.Range(0, 4).Select(i => $"1,2027-03-01 08:{i}0,2027-03-01 12:00\n"));
        JsonNode flat = Assert.Single(await ReplayAsync(Towns.Street(bays: 3), stays, "--policy", "flat"));
        string[] fields =
        [
            "drivers",
            "turnedAway",
            "meanWalkMetres",
            "p95WalkMetres",
            "meanPrice",
            "blocksFullShare",
            "priceChangesPerBayHour",
        ];
        Assert.Equal([4, 1, 10, 20, 200, 0.3333, 0], fields.Select(field => flat[field].Number()));
    }

    [Theory]
    [InlineData(1, false, 1)]
    [InlineData(0.25, false, 0)]
    [InlineData(1, true, 0)]
    public void A_driver_weighs_the_price_by_the_hours_stayed_unless_ignoring_it(double hours, bool ignores, int bay) =>
        Assert.Equal(
            bay,
            new BayChooser(Towns.Street(bays: 2))
                .Choose(new Driver(0, TimeSpan.Zero, TimeSpan.FromHours(hours)), [210, 200], ignores)!
                .Value.Bay
        );

    [Fact]
    public async Task Replay_obeys_the_tariffs_hours()
    {
        const string Stays = "bay,arrival,departure\n1,2027-03-01 06:00,2027-03-01 06:10\n1,2027-03-01 12:30,2027-03-01 13:00";
        JsonNode[] results = await ReplayAsync(Towns.Street().Scheduled(Towns.Schedule), Stays, "--policy", "flat,trimmed");
        Assert.All(results, result => Assert.Equal((0 + 400) / 2, result["meanPrice"].Number()));
    }

    [Theory]
    [InlineData(4, 200)]
    [InlineData(3, 175)]
    [InlineData(2, 150)]
    [InlineData(1, 125)]
    public void Sfpark_moves_a_blocks_rate_by_its_occupancy(int takenOfFive, int rate)
    {
        var board = new SfparkPrices(
            DistrictLoader.From(Towns.Street(bays: 5, perCabinet: 5)),
            new Demand(DateTimeOffset.UnixEpoch, []),
            hasBands: false
        );
        double[] posted = new double[5];
        for (int bay = 0; bay < takenOfFive; bay++)
            board.Park(bay, default);
        for (int tick = 0; tick <= 30; tick++)
            board.Tick(DemandAverages.Period * tick);
        board.Post(TimeSpan.FromHours(3), posted);
        Assert.Equal(rate, posted[4]);
    }

    [Fact]
    public void Trimmed_shortens_everyday_walks_and_cascades_on_a_district_that_no_figure_was_taken_on()
    {
        PolicyResult[] everyday = new Experiment(DistrictLoader.From(GridTown.Draw(3, 3, seed: 901)), "steady", null).Run(
            ["flat", "trimmed"],
            1,
            () => { }
        );
        PolicyResult[] cascade = new Experiment(null, "chase", null) { FirstSeed = 901 }.Run(
            ["flat", "trimmed", "grovematch"],
            1,
            () => { }
        );
        Assert.InRange(everyday[1].WalkOver(everyday[0])[0], 0.3, 0.9);
        Assert.All(cascade[1..], result =>
            Assert.InRange(result.Mean.OverOptimum!.Value, 1, cascade[0].Mean.OverOptimum!.Value / 2)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cascades_stated_optimum_is_the_exact_one(bool chases)
    {
        District district = GridTown.Draw(4, 4, seed: 5, treeOfBays: 60);
        var spanning = SpanningTree.Grow(district.Graph, 0, shortestEdge: 1);
        Demand demand = SearchDemand.Draw(DistrictLoader.From(district), chases, new SeededRandom(5));
        int[] requests =
        [
            .. demand.Drivers.Select(driver => spanning.PointAt.IndexOf(district.PointOfBay[driver.Wanted])),
        ];
        int[] servers = [.. spanning.PointAt.Select(point => district.PointOfBay.Count(at => at == point))];
        Assert.Equal(Optimum.Matching(spanning.Tree, servers, requests) / 1e6, demand.OptimumMetres);
    }

    [Fact]
    public void A_confidence_interval_uses_Students_t() =>
        Assert.Equal(4.303 / Math.Sqrt(3), PolicyResult.Margin([1, 2, 3])!.Value, 6);

    [Fact]
    public async Task On_the_real_day_flat_walks_nowhere_by_construction()
    {
        await Tool.RunAsync(
            "import",
            "--streets",
            Needs.Data("melbourne/streets.geojson"),
            "--bays",
            Needs.Data("melbourne/bays-north.geojson"),
            "--out",
            _scratch["north.json"]
        );
        JsonNode flat = (
            await Tool.RunAsync(
                "replay",
                _scratch["north.json"],
                "--stays",
                Needs.Data("melbourne/stays-2014-06-12.csv"),
                "--policy",
                "flat",
                "--json"
            )
        ).Json["results"]![0]!;
        Assert.Equal(17_126, flat["drivers"].Whole());
        Assert.InRange(flat["meanWalkMetres"].Number()!.Value, 0, 0.05);
    }

    public void Dispose() => _scratch.Dispose();

    private async Task<JsonNode[]> ReplayAsync(District district, string stays, params string[] more) =>
        [
            .. (
                await Tool.RunAsync([
                    "replay",
                    _scratch.Write("town.json", district),
                    "--stays",
                    _scratch.Write("stays.csv", stays),
                    "--json",
                    .. more,
                ])
            )
                .Json["results"]
                .Items()!,
        ];
}
