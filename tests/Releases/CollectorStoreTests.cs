using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

public class CollectorStoreTests
{
    [Theory]
    [EveryRelease]
    public async Task The_stored_events_and_stays_are_exported_as_the_release_exported_them(string commit)
    {
        using var files = new WorkingCopy(commit);
        byte[] stored = File.ReadAllBytes(files["events.db"]);
        await ToolProcess.OutputOfAsync("collect", "--store", files["events.db"], "--csv", files["new.csv"]);

        // Columns may be added at the end.
        string[] released = files.Release.Lines("outputs/collect.csv");
        string[] today = File.ReadAllLines(files["new.csv"]);
        Assert.Equal(released.Length, today.Length);
        for (int i = 0; i < released.Length; i++)
            Assert.StartsWith($"{released[i]},", $"{today[i]},");

        Compatibility.AssertValuesKept(ReleasedEvents(files.Release), await ExportEventsAsync(files), "collect");
        Assert.Equal(stored, File.ReadAllBytes(files["events.db"]));
    }

    [Theory]
    [EveryRelease]
    public async Task Collecting_resumes_with_the_releases_events_that_were_queued_under_the_stored_name(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        string store = town.Files["events.db"];
        await LeaveSessionAsync(town, client: StoreFile.Run(store, "SELECT client FROM collector").Single());
        await town.PublishAsync("c1/events", town.Release.Text("passing/park_end.json"));
        await town.PublishAsync("c1/events", town.Release.Text("reopened/unsent.json"));
        JsonNode expected = ReleasedEvents(town.Release)["data"]!;
        expected["events"]!.AsArray().Insert(0, town.Release.Json("reopened/unsent.json"));

        using var collector = Child.Managed("kerbside", ["collect", "--store", store, "--broker", town.Url]);
        await Wait.Until(() => collector.Output.Contains("Collecting"));
        string unsentId = (string)town.Release.Json("reopened/unsent.json")["event_id"]!;
        await Wait.Until(async () => $"{await ExportEventsAsync(town.Files)}".Contains(unsentId), "the new event is stored");
        collector.Signal("TERM");
        Assert.Equal(0, await collector.ExitAsync());

        Assert.Contains("Stored 1 event; 1 was a repeat, and 0 were refused.", collector.Output);
        JsonNode exported = await ExportEventsAsync(town.Files);
        Compatibility.AssertValuesKept(expected, exported["data"], "collect", "event_publication_time");
    }

    /// <summary>What the release exported, in the order that the specification asks for, which is the newest first.</summary>
    private static JsonNode ReleasedEvents(Release release)
    {
        JsonNode response = release.Json("outputs/collect-cds.json");
        IEnumerable<JsonNode> events = response["data"]!["events"]!.AsArray().Select(json => json!.DeepClone());
        response["data"]!["events"] = new JsonArray([.. events.OrderByDescending(json => (long)json["event_time"]!)]);
        return response;
    }

    /// <summary>Leaves on the broker the subscription of a collector that has gone away.</summary>
    private static async Task LeaveSessionAsync(Town town, string client)
    {
        string[] arguments = ["-h", "127.0.0.1", "-p", $"{town.Port}", "-i", client, "-c", "-q", "1", "-E"];
        using var subscriber = new Child(Needs.Program("mosquitto_sub"), [.. arguments, "-t", "kerbside/v1/+/+/events"]);
        Assert.Equal(0, await subscriber.ExitAsync());
    }

    private static async Task<JsonNode> ExportEventsAsync(WorkingCopy files)
    {
        await ToolProcess.OutputOfAsync("collect", "--store", files["events.db"], "--cds", files["new.json"]);
        return JsonNode.Parse(File.ReadAllText(files["new.json"]))!;
    }
}
