using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

/// <summary>
/// A fleet is upgraded a cabinet at a time. The script <c>build</c> makes the daemon that KERBSIDED_RELEASED names.
/// </summary>
public class MixedFleetTests
{
    private static readonly string[] Cabinets = ["c1", "c2"];

    [Theory]
    [InlineData("c1", "c2")]
    [InlineData("c2", "c1")]
    public async Task A_released_daemon_and_todays_agree_on_one_broker(string released, string today)
    {
        string releasedDaemon = Needs.ProgramNamedBy("KERBSIDED_RELEASED");
        using Town town = await Town.OpenAsync(Release.Commits[0]);
        town.Keep(new Child(releasedDaemon, town.ArgumentsOf(released)));
        town.Keep(Child.Daemon(town.ArgumentsOf(today)));
        await town.BaysBecomeAsync("c1", "fffffff");
        await town.BaysBecomeAsync("c2", "fff");
        await AssertAgreementAsync(town, "town.json", taken: []);

        long? before = town.Probe.Price("c2", "201");
        await town.Probe.ParkAsync("c1", "106");
        await town.Probe.ParkAsync("c1", "107");
        await AssertAgreementAsync(town, "town.json", taken: ["106", "107"]);
        Assert.NotEqual(before, town.Probe.Price("c2", "201"));

        before = town.Probe.Price("c1", "105");
        await town.Probe.ParkAsync("c2", "201");
        await town.Probe.ParkAsync("c2", "202");
        await AssertAgreementAsync(town, "town.json", taken: ["106", "107", "201", "202"]);
        Assert.NotEqual(before, town.Probe.Price("c1", "105"));

        const string Dearer = "retained/@district/file";
        string published = await ToolProcess.OutputOfAsync("publish", town.Files[Dearer], "--broker", town.Url);
        Assert.Contains("2 of 3 cabinets have it", published);
        await AssertAgreementAsync(town, Dearer, taken: ["106", "107", "201", "202"]);
    }

    [Fact]
    public async Task A_released_daemon_is_named_where_it_cannot_follow_and_still_takes_commands_and_an_undo()
    {
        string releasedDaemon = Needs.ProgramNamedBy("KERBSIDED_RELEASED");
        using Town town = await Town.OpenAsync(Release.Commits[0]);
        town.Keep(new Child(releasedDaemon, town.ArgumentsOf("c1")));
        town.Keep(Child.Daemon(town.ArgumentsOf("c2")));
        await town.BaysBecomeAsync("c1", "fffffff");
        await town.BaysBecomeAsync("c2", "fff");
        await AssertAgreementAsync(town, "town.json", taken: []);
        string dearer = town.Files["retained/@district/file"];
        string[] broker = ["--broker", town.Url];

        Tool scheduled = await Tool.RunAsync(["publish", dearer, "--at", "2099-01-01", .. broker]);
        Assert.Contains("takes no scheduled file. Upgrade c1", scheduled.Error);
        Assert.Equal(1, scheduled.ExitCode);
        Tool upgraded = await Tool.RunAsync(["upgrade", "9.0", .. broker]);
        Assert.Contains("upgrade these by hand: c1", upgraded.Out);
        Assert.Contains("c2: refused: it does not run as the Debian package's service", upgraded.Out);
        Assert.Contains("ran on 2 of 2", (await Tool.RunAsync(["ask", "c1,c2", "identify", .. broker])).Out);
        await AssertAgreementAsync(town, "town.json", taken: []);

        _ = (await Tool.RunAsync(["publish", dearer, .. broker])).Succeeded;
        await AssertAgreementAsync(town, "retained/@district/file", taken: []);
        _ = (await Tool.RunAsync(["publish", "--undo", .. broker])).Succeeded;
        await AssertAgreementAsync(town, "town.json", taken: []);
    }

    [Theory]
    [MemberData(nameof(NewKeyTests.NewKeys), MemberType = typeof(NewKeyTests))]
    public async Task A_released_daemon_refuses_each_key_that_publish_warns_of(string key, string addition)
    {
        string releasedDaemon = Needs.ProgramNamedBy("KERBSIDED_RELEASED");
        using var files = new WorkingCopy(Release.Commits[0]);
        string district = NewKeyTests.WriteTown(files, addition);

        string[] arguments = ["--district", district, "--cabinet", "c1", "--state", files["state"], "--simulate"];
        using var daemon = new Child(releasedDaemon, arguments);

        Assert.Equal(1, await daemon.ExitAsync());
        Assert.Contains(key.Split('.', ' ')[^1], daemon.Output);
    }

    [Fact]
    public async Task A_released_daemons_folder_is_refused_while_it_runs_and_then_to_any_other_cabinet()
    {
        string releasedDaemon = Needs.ProgramNamedBy("KERBSIDED_RELEASED");
        using Town town = await Town.OpenAsync(Release.Commits[0]);
        Child first = town.Keep(new Child(releasedDaemon, town.ArgumentsOf("c1")));
        await town.Probe.OnlineAsync("c1");
        await town.Probe.ParkAsync("c1", "101");

        Child second = town.Keep(Child.Daemon(town.ArgumentsOf("c1")));
        Assert.Equal(1, await second.ExitAsync());
        Assert.Contains($"(process {first.Process.Id}, cabinet 'c1')", second.Output);

        first.Kill();
        Directory.Move(town.Files["state-c1"], town.Files["state-c2"]);
        Child other = town.Keep(Child.Daemon(town.ArgumentsOf("c2")));
        Assert.Equal(1, await other.ExitAsync());
        Assert.Contains("belongs to cabinet 'c1'", other.Output);
    }

    [Fact]
    public async Task A_released_daemon_takes_a_tariff_after_one_from_a_fast_clock_that_the_broker_has_forgotten()
    {
        string releasedDaemon = Needs.ProgramNamedBy("KERBSIDED_RELEASED");
        using Town town = await Town.OpenAsync(Release.Commits[0]);
        JsonNode offer = town.Release.Json("retained/@district/offer");
        offer["revision"] = DateTimeOffset.UtcNow.AddYears(1).ToUnixTimeMilliseconds();
        await town.PublishAsync("@district/file", town.Release.Text("retained/@district/file"), retained: true);
        await town.PublishAsync("@district/offer", offer.ToJsonString(), retained: true);
        town.Keep(new Child(releasedDaemon, town.ArgumentsOf("c1")));
        await town.Probe.OnlineAsync("c1");
        await town.StatusWithAsync("c1", "districtHash", offer["hash"]!);
        await town.PublishAsync("@district/offer", "", retained: true);

        string published = await ToolProcess.OutputOfAsync("publish", town.Files["town.json"], "--broker", town.Url);
        Assert.Contains("1 of 3 cabinets have it", published);
    }

    [Fact]
    public async Task A_released_daemon_accepts_a_newly_imported_district_and_agrees_on_its_prices()
    {
        string releasedDaemon = Needs.ProgramNamedBy("KERBSIDED_RELEASED");
        using Town town = await Town.OpenAsync(Release.Commits[0]);
        string district = town.Files["town.json"];
        File.Delete(district);

        // The bay at the corner is the one that needs a street of its own.
        string bays = town.Files["corner-bays.csv"];
        File.WriteAllText(bays, $"{File.ReadAllText(Checkout.At("examples/bays.csv"))}900,M0,-37.89912,144.90149\n");
        string streets = Checkout.At("examples/streets.geojson");
        await ToolProcess.OutputOfAsync("import", "--streets", streets, "--bays", bays, "--out", district);
        Assert.Matches("\"label\": \"M0\", \"street\": \"\\w+ Street\", \"lon\"", File.ReadAllText(district));

        // A new district starts under a policy that the release does not have.
        File.WriteAllText(district, File.ReadAllText(district).Replace("\"adaptive\"", "\"trimmed\""));
        town.Keep(new Child(releasedDaemon, town.ArgumentsOf("c1")));
        town.Keep(Child.Daemon(town.ArgumentsOf("c2")));
        await AssertAgreementAsync(town, "town.json", taken: []);

        long? before = town.Probe.Price("c1", "114");
        string[] taken = ["201", "202", "203", "204", "113", "112"];
        foreach (string bay in taken)
            await town.Probe.ParkAsync($"c{bay[0]}", bay);

        await AssertAgreementAsync(town, "town.json", taken);
        Assert.NotEqual(before, town.Probe.Price("c1", "114"));
    }

    /// <summary>
    /// Each posts the prices of this district with these cars, has the other's digest, and has refused nothing.
    /// </summary>
    private static async Task AssertAgreementAsync(Town town, string district, string[] taken)
    {
        string[] cars = taken.Length == 0 ? [] : ["--taken", string.Join(',', taken)];
        JsonNode priced = await ToolProcess.JsonOfAsync(["price", town.Files[district], "--json", .. cars]);
        JsonNode expected = priced["prices"]!;
        foreach (string cabinet in Cabinets)
            await Wait.Until(() => Posts(town, cabinet, expected), $"{cabinet} posts its share of {expected.ToJsonString()}");

        JsonNode first = await town.StatusWithAsync("c1", "peersLive", 1);
        JsonNode second = await town.StatusWithAsync("c2", "digest", first["digest"]!);
        Assert.Equal(0, (int)first["refused"]!);
        Assert.Equal(0, (int)second["refused"]!);
    }

    private static bool Posts(Town town, string cabinet, JsonNode expected)
    {
        JsonObject posted = town.Probe.Latest(cabinet, "prices")?["prices"]?.AsObject() ?? [];
        return posted.Count > 0 && posted.All(bay => JsonNode.DeepEquals(bay.Value, expected[bay.Key]));
    }
}
