using System.Globalization;
using System.Text.Json.Nodes;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Rates;

namespace Kerbside.Tests.Workbench.Rates;

/// <summary>The town has cabinets "a" to "d", with five bays each. The first of March 2027 is a Monday.</summary>
public sealed class RatesTests : IDisposable
{
    private const string Hours = """ "timeZone": "Australia/Melbourne", "paidHours": [{"from": "09:00", "to": "18:00"}] """;

    private static readonly DateTime Monday = new(2027, 3, 1);
    private static readonly District Town = Towns.Street(bays: 20, perCabinet: 5, Policy.Adaptive).Scheduled(Hours);

    private readonly Scratch _scratch = new();
    private readonly List<string> _stays = ["bay,arrival,departure"];

    private string OutPath => _scratch["next.json"];

    [Fact]
    public async Task A_block_rises_from_80_percent_falls_under_60_and_is_kept_between_or_with_no_data()
    {
        Park(bays: [1, 2, 3, 4], from: 9, to: 18);
        Park(bays: [6, 7, 8], from: 9, to: 15);
        Park(bays: [11, 12], from: 9, to: 18);

        Tool run = await FitAsync(Town);

        District next = DistrictLoader.Load(OutPath).District;
        Assert.Equal(Policy.Flat, next.Pricing.Policy);
        Assert.Equal([225, 200, 175, 200], RatesAt(next, Monday.AddHours(10)));
        Assert.Equal([225, 175, 175, 200], RatesAt(next, Monday.AddDays(4).AddHours(16)));
        Assert.Equal([200, 200, 200, 200], RatesAt(next, Monday.AddDays(5).AddHours(10)));
        Assert.Contains("No stay is recorded at d.", run.Out);
        Assert.Contains("do not cover these bands, so their rates are kept: Sat-Sun 00:00-12:00", run.Out);
    }

    [Fact]
    public async Task Hours_and_days_that_the_record_lacks_do_not_count_as_empty()
    {
        for (int hour = 13; hour < 15; hour++)
            Park([.. Enumerable.Range(1, 20)], from: hour, to: hour + 1);
        Park(bays: [1], from: 48 + 9, to: 48 + 18);

        await FitAsync(Towns.Street(bays: 20, perCabinet: 5), "--time-zone", "Europe/Dublin", "--bands", "00:00-24:00");

        District next = DistrictLoader.Load(OutPath).District;
        Assert.Equal("Europe/Dublin", next.Tariff.TimeZone);
        Assert.Equal([225, 225, 225, 225], RatesAt(next, Monday.AddHours(3)));
    }

    [Fact]
    public async Task A_day_on_which_one_cabinet_was_dead_does_not_count_against_its_block()
    {
        Park(bays: [1, 2, 3, 4, 6, 7, 8, 9], from: 9, to: 18);
        Park(bays: [6, 7, 8, 9], from: 24 + 9, to: 24 + 18);

        await FitAsync(Town);

        Assert.Equal([225, 225, 200, 200], RatesAt(DistrictLoader.Load(OutPath).District, Monday.AddHours(10)));
    }

    [Fact]
    public async Task A_range_that_is_given_holds_where_there_is_no_data_too_and_one_that_is_not_moves_nothing_there()
    {
        Park(bays: [1, 2, 3, 4], from: 9, to: 18);
        DateTime saturday = Monday.AddDays(5).AddHours(10);

        await FitAsync(Town, "--most", "150", "--max-change", "100");
        Assert.Equal([150, 150, 150, 150], RatesAt(DistrictLoader.Load(OutPath).District, saturday));

        await FitAsync(Towns.Street(bays: 20, perCabinet: 5).Scheduled(Hours + """, "bands": [{"days": ["sat"], "base": 0}]"""));
        Assert.Equal([0, 0, 0, 0], RatesAt(DistrictLoader.Load(OutPath).District, saturday));
    }

    [Fact]
    public async Task The_demand_rule_charges_more_where_bays_are_scarce_and_stays_near_the_base()
    {
        for (double hour = 9; hour < 18; hour += 0.5)
            Park([.. Enumerable.Range(1, 10), 13, 18], from: hour, to: hour + 0.5);

        await FitAsync(Town, "--rule", "demand", "--step", "5", "--max-change", "500");
        int[] balanced = RatesAt(DistrictLoader.Load(OutPath).District, Monday.AddHours(13));
        await FitAsync(Town, "--rule", "demand", "--step", "5", "--max-change", "500", "--least", "200");
        int[] onlyRising = RatesAt(DistrictLoader.Load(OutPath).District, Monday.AddHours(13));

        Assert.True(balanced[0] > 200 && balanced[3] < 200, string.Join(' ', balanced));
        Assert.True(onlyRising[0] > balanced[0] && onlyRising[3] >= 200, string.Join(' ', onlyRising));
    }

    [Theory]
    [InlineData(1, "occupancy")]
    [InlineData(2, "demand")]
    [InlineData(3, "occupancy")]
    [InlineData(4, "demand")]
    public async Task Round_after_round_with_other_bands_no_moment_breaks_a_limit_or_loses_its_max(int seed, string rule)
    {
        var random = new SeededRandom(seed);
        District inForce = Towns.Street(bays: 20, perCabinet: 5).Scheduled(Towns.Schedule);
        for (int round = 0; round < 6; round++)
        {
            _stays.RemoveRange(1, _stays.Count - 1);
            for (int stay = 0; stay < 400; stay++)
            {
                double arrival = (24 * 6 * random.NextIndex(2)) + 7 + (11 * random.NextDouble());
                Park([1 + (int)(20 * Math.Pow(random.NextDouble(), 3))], arrival, arrival + (2 * random.NextDouble()) + 0.1);
            }

            string split = $"{8 + random.NextIndex(9):00}:{10 * random.NextIndex(6):00}";
            string[] limits = ["--step", "20", "--least", "100", "--most", "400", "--max-change", "50"];
            await FitAsync(inForce, ["--rule", rule, "--bands", $"07:00-{split},{split}-19:00", .. limits]);

            District next = DistrictLoader.Load(OutPath).District;
            AssertLawful(inForce, next);
            inForce = next;
        }

        Assert.True(inForce.Tariff.HasCabinetBands, "some rate has moved");
    }

    [Theory]
    [InlineData(900, 240)]
    [InlineData(0, 160)]
    public void A_rate_that_is_far_from_the_wanted_one_moves_by_the_whole_steps_within_the_largest_change(int wanted, int next) =>
        Assert.Equal(next, new RateLimits(Step: 20, Least: 0, Most: 900, LargestChange: 50).Apply(200, wanted, cap: 900));

    [Fact]
    public async Task The_notice_gives_old_and_new_rates_by_street_as_text_and_the_citys_own_keys_are_kept()
    {
        Park(bays: [1, 2, 3, 4], from: 9, to: 18);
        string text = DistrictJson.Write(Town.WithStreets((street, _) => street with { Name = "=High St" }));
        string path = _scratch.Write("noted.json", text.Replace("\"seed\"", "\"ward\": \"Émile\", /* ours */ \"seed\""));

        Tool run = await Tool.RunAsync("rates", path, "--stays", WriteStays(), "--out", OutPath);

        Assert.Equal("Émile", (string)JsonNode.Parse(File.ReadAllText(OutPath))!["ward"]!);
        string[] notice = File.ReadAllLines(_scratch["next.notice.csv"]);
        Assert.Equal("street,bays,cabinet,days,from,to,old_rate,new_rate,currency", notice[0]);
        Assert.Equal("'=High St,1 2 3 4 5,a,Mon-Fri,09:00,18:00,2.00,2.25,AUD", notice[1]);
        Assert.Equal("'=High St,1 2 3 4 5,a,Sat-Sun,09:00,18:00,2.00,2.00,AUD", notice[2]);
        Assert.Contains("from adaptive to flat", run.Succeeded.Out);
    }

    [Fact]
    public async Task Replay_scores_the_schedule_beside_rivals_that_do_not_use_it_and_warns_of_the_fitted_days()
    {
        Park(bays: [1, 2, 3, 4], from: 9, to: 18);
        Park(bays: [1, 2, 3], from: 24 + 9, to: 24 + 18);
        await FitAsync(Town, "--to", "2027-03-02");
        string[] flags = ["--stays", WriteStays(), "--json"];

        Tool heldOut = await Tool.RunAsync(["replay", OutPath, "--from", "2027-03-02", .. flags]);
        Tool before = await Tool.RunAsync(["replay", _scratch["town.json"], "--from", "2027-03-02", .. flags]);
        Tool fitted = await Tool.RunAsync(["replay", OutPath, .. flags]);

        Assert.DoesNotContain("fitted", heldOut.Error);
        Assert.Contains("4 drivers came on days that the schedule was fitted to", fitted.Error);
        Assert.Null(ResultOf(before, "schedule"));
        Assert.Equal(0, (double)ResultOf(heldOut, "flat")!["meanWalkMetres"]!);
        Assert.True((double)ResultOf(heldOut, "schedule")!["meanWalkMetres"]! > 0, "a dearer block sends long stays next door");
        foreach (string rival in new[] { "flat", "adaptive" })
            Assert.Equal($"{ResultOf(before, rival)}", $"{ResultOf(heldOut, rival)}");
    }

    [Fact]
    public async Task Each_zone_of_the_curb_data_has_its_own_announced_rate()
    {
        Park(bays: [1, 2, 3, 4, 6], from: 9, to: 18);
        await FitAsync(Town);

        _ = (await Tool.RunAsync("export", OutPath, "--cds", _scratch["curbs.json"])).Succeeded;

        JsonNode data = JsonNode.Parse(File.ReadAllText(_scratch["curbs.json"]))!["data"]!;
        var policies = data["policies"]!.AsArray().ToDictionary(policy => $"{policy!["curb_policy_id"]}");
        Assert.Equal([0, 200, 225], RatesOfZone(0));
        Assert.Equal([0, 175, 200], RatesOfZone(1));

        int[] RatesOfZone(int zone) => [.. data["zones"]![zone]!["curb_policy_ids"]!.AsArray().Select(RateOf).Order()];

        int RateOf(JsonNode? id) => (int)policies[$"{id}"]!["rules"]![0]!["rate"]![0]!["rate"]!;
    }

    [Theory]
    [InlineData("--bands 9-12", "--bands: '9-12' is not hours within one day")]
    [InlineData("--bands 09:00-12:00,11:00-13:00", "overlap from 11:00")]
    [InlineData("--bands 19:00-20:00", "cover no paid hour")]
    [InlineData("--days mon-fri,fri", "Friday is given twice")]
    [InlineData("--days sun-mon", "is not a day such as sat")]
    [InlineData("--step 0.25", "--step: '0.25' is not a whole number")]
    [InlineData("--step 50 --max-change 25", "no rate could move")]
    [InlineData("--least 500 --most 400", "above the highest rate")]
    [InlineData("--time-zone Europe/Paris", "is in Australia/Melbourne already")]
    [InlineData("--from 2028-01-01", "no stay begins")]
    public async Task A_wrong_option_is_named_and_nothing_is_written(string flags, string complaint)
    {
        Park(bays: [1], from: 9, to: 18);
        string[] command = ["rates", _scratch.Write("town.json", Town), "--stays", WriteStays(), "--out", OutPath];

        Assert.Contains(complaint, await Tool.ComplaintAsync([.. command, .. flags.Split(' ')]));
        Assert.False(File.Exists(OutPath));
    }

    [Fact]
    public async Task A_citys_own_value_that_cannot_be_copied_is_named()
    {
        string path = _scratch.Write("odd.json", DistrictJson.Write(Town).Replace("\"seed\"", "\"ward\": \"\\ud800\", \"seed\""));

        Assert.Contains("odd.json: one of", await Tool.ComplaintAsync("rates", path, "--stays", WriteStays(), "--out", OutPath));
    }

    public void Dispose() => _scratch.Dispose();

    private static JsonNode? ResultOf(Tool replay, string policy) =>
        replay.Json["results"]!.AsArray().FirstOrDefault(result => result!["policy"].Text() == policy);

    private static int[] RatesAt(District district, DateTime local) =>
        [.. district.Segments.Select(segment => Terms.At(district.Tariff, local, segment.Cabinet).Base.MinorUnits)];

    private static void AssertLawful(District before, District after)
    {
        for (DateTime time = Monday; time < Monday.AddDays(14); time = time.AddMinutes(10))
        {
            foreach (string cabinet in before.Segments.Select(segment => segment.Cabinet))
            {
                var old = Terms.At(before.Tariff, time, cabinet);
                var now = Terms.At(after.Tariff, time, cabinet);
                int change = now.Base.MinorUnits - old.Base.MinorUnits;
                Assert.Equal((old.IsPaid, old.Max), (now.IsPaid, now.Max));
                Assert.InRange(change, -50, 50);
                Assert.InRange(now.Base.MinorUnits, 100, 400);
                Assert.True(change % 20 == 0 || now.Base == now.Max || old.Base == old.Max, $"{cabinet} moved by {change}");
            }
        }
    }

    /// <summary>The times are hours from the start of the Monday.</summary>
    private void Park(int[] bays, double from, double to)
    {
        _stays.AddRange(bays.Select(bay => $"{bay},{TextOf(from)},{TextOf(to)}"));

        static string TextOf(double hours) => Monday.AddHours(hours).ToString("s", CultureInfo.InvariantCulture);
    }

    private string WriteStays() => _scratch.Write("stays.csv", string.Join('\n', _stays));

    private async Task<Tool> FitAsync(District inForce, params string[] flags)
    {
        string path = _scratch.Write("town.json", inForce);
        return (await Tool.RunAsync(["rates", path, "--stays", WriteStays(), "--out", OutPath, .. flags])).Succeeded;
    }
}
