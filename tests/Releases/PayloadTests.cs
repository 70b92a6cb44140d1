using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

public class PayloadTests
{
    private static readonly string[] RetainedLeaves = ["status", "state", "prices", "health"];

    [Theory]
    [EveryRelease]
    public async Task A_cabinet_takes_up_the_releases_district_and_retains_what_the_release_did(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        Release release = town.Release;
        await town.RetainReleasedAsync("@district", "c2", "c3");
        Child daemon = town.StartWiredCabinet(parked: "101");
        await town.BaysBecomeAsync("c1", "tffffff");
        await town.StatusWithAsync("c1", "districtHash", release.Json("retained/@district/offer")["hash"]!);
        await town.Probe.DoAsync("c1", "close", "'bays': ['103', '104']");
        await town.Probe.DoAsync("c1", "simulate", "'bay': '106', 'fault': 'absent'");
        await town.BaysBecomeAsync("c1", "tfccfuf");
        await Wait.Until(() => town.Probe.Faults("c1").Contains("\"106\""));

        using Probe late = await town.OpenLateProbeAsync();
        await Wait.Until(() => RetainedLeaves.All(leaf => late.All("c1", leaf).Any(message => message.Retained)));
        Assert.Equal(release.Text("retained/c1/status"), late.Text("c1", "status"));

        // The release had run for long enough to have averages, which move its prices and its digest.
        StateFields released = StateFields.Parse(release.Text("retained/c1/state"))!;
        Assert.Equal(released with { Bays = released.Letters }, StateFields.Parse(late.Text("c1", "state")));
        Compatibility.AssertFieldsKept(release.Json("retained/c1/prices"), late.Latest("c1", "prices"), "prices");
        JsonNode health = late.Latest("c1", "health")!;
        string[] varying = ["time", "version", "digest", "outbox"];
        Compatibility.AssertValuesKept(release.Json("retained/c1/health"), health, "health", varying);

        daemon.Signal("KILL");
        await Wait.Until(() => late.Text("c1", "status") == release.Text("retained/c3/status"));
    }

    [Theory]
    [EveryRelease]
    public async Task Events_the_log_and_a_clean_stop_are_sent_as_the_release_sent_them(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        Release release = town.Release;
        Child daemon = town.StartWiredCabinet(parked: "101");
        await town.BaysBecomeAsync("c1", "tffffff");
        await town.Probe.DoAsync("c1", "log-level", "'level': 'debug'");
        await town.Probe.ParkAsync("c1", "107");
        await town.Probe.ParkAsync("c1", "107", occupied: false);
        await Wait.Until(() => town.Probe.Events("c1").Any(sent => (string?)sent["event_type"] == "park_end"));

        string[] varying = ["event_id", "event_session_id", "event_time", "event_publication_time", "rate"];
        foreach (string type in new[] { "park_start", "park_end" })
        {
            JsonNode today = town.Probe.Events("c1").Last(sent => (string?)sent["event_type"] == type);
            Compatibility.AssertValuesKept(release.Json($"passing/{type}.json"), today, type, varying);
        }

        await Wait.Until(() => town.Probe.Text("c1", "log") is not null);
        Compatibility.AssertFieldsKept(release.Json("passing/log.json"), town.Probe.Latest("c1", "log"), "log");

        daemon.Signal("TERM");
        await Wait.Until(() => town.Probe.Text("c1", "status") == release.Text("passing/stopped-status.txt"));
        JsonNode prices = town.Probe.Latest("c1", "prices")!;
        Compatibility.AssertValuesKept(release.Json("passing/stopped-prices.json"), prices, "prices");
        Assert.Empty(prices["prices"]!.AsObject());
    }

    [Theory]
    [EveryRelease]
    public async Task The_tool_publishes_a_district_as_the_release_did_and_numbers_it_after_the_releases(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        JsonNode released = town.Release.Json("retained/@district/offer");
        await town.PublishAsync("@district/offer", released.ToJsonString(), retained: true);

        await ToolProcess.OutputOfAsync("publish", town.Files["retained/@district/file"], "--broker", town.Url);

        Assert.Equal(town.Release.Text("retained/@district/file").TrimEnd(), await ReadRetainedAsync(town, "@district/file"));
        JsonNode offer = JsonNode.Parse(await ReadRetainedAsync(town, "@district/offer"))!;
        Compatibility.AssertValuesKept(released, offer, "offer", "revision");
        Assert.True((long)offer["revision"]! > (long)released["revision"]!);
    }

    private static async Task<string> ReadRetainedAsync(Town town, string topic)
    {
        string[] arguments = ["-h", "127.0.0.1", "-p", $"{town.Port}", "-t", Town.Prefix + topic, "-C", "1"];
        using var subscriber = new Child(Needs.Program("mosquitto_sub"), arguments);
        Assert.Equal(0, await subscriber.ExitAsync());
        return subscriber.Output.Trim();
    }
}
