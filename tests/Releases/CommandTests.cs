using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

public class CommandTests
{
    /// <summary>The fields of an answer that depend on the moment, the machine or the version.</summary>
    internal static readonly string[] Varying =
    [
        "time", "until", "lastChange", "uptimeSeconds", "heardSecondsAgo",
        "memoryBytes", "diskFreeBytes", "version", "outbox",
        "raw", "baseline", "busErrors", "invalidReadings", "probed",
        "display", "lines",
    ];

    [Theory]
    [EveryRelease]
    public async Task Each_released_request_gets_the_released_answer(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        town.StartWiredCabinet(parked: "101");
        town.Keep(Child.Daemon([.. town.ArgumentsOf("c2"), "--parked", "201,202"]));
        await town.BaysBecomeAsync("c1", "tffffff");
        await town.BaysBecomeAsync("c2", "ttf");
        await town.StatusWithAsync("c1", "peersLive", 1);

        JsonNode asked = await ToolProcess.JsonOfAsync("ask", "c1", "explain", "bay=102", "--broker", town.Url, "--json");
        Compatibility.AssertValuesKept(town.Release.Json("outputs/ask.json"), asked, "ask", "id");

        DateTimeOffset now = TimeProvider.System.GetUtcNow();
        foreach (Exchange exchange in town.Release.Exchanges)
        {
            JsonNode reply = await town.Probe.ExchangeAsync("c1", exchange.Command, exchange.RequestAt(now));
            JsonNode today = town.Files.AsRecorded(reply, town.Port);
            string name = $"{exchange.Command} {exchange.Request}: ";
            Compatibility.AssertValuesKept(exchange.Reply, today, name, VaryingIn(exchange));
        }
    }

    [Theory]
    [EveryRelease]
    public async Task The_tool_asks_as_the_release_did_and_understands_each_released_answer(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        await town.RetainReleasedAsync("c1");
        foreach (Exchange exchange in town.Release.Exchanges)
        {
            string topic = $"request/{exchange.Command}";
            int earlier = town.Probe.All("c1", topic).Length;
            string[] arguments = ["ask", "c1", exchange.Command, "bays=104", "seconds=3600", "--broker", town.Url, "--json"];
            Task<ToolProcess> asking = ToolProcess.RunAsync(arguments);
            await Wait.Until(() => town.Probe.All("c1", topic).Length > earlier, $"the tool asks on {topic}");
            JsonNode request = JsonNode.Parse(town.Probe.All("c1", topic)[earlier].Text)!;
            Compatibility.AssertValuesKept(town.Release.Json("passing/request.json"), request, topic, "id");

            exchange.Reply["id"] = request["id"]!.DeepClone();
            await town.PublishAsync($"c1/response/{exchange.Command}", exchange.Reply.ToJsonString());
            ToolProcess asked = await asking;
            Assert.Equal((bool)exchange.Reply["ok"]! ? 0 : 1, asked.ExitCode);
            Assert.Contains((string?)exchange.Reply["error"] ?? "", asked.Error);
            Compatibility.AssertValuesKept(exchange.Reply, JsonNode.Parse(asked.Out), exchange.Command);
        }
    }

    private static string[] VaryingIn(Exchange exchange)
    {
        // Displays turn their pages, but under config the same key lists their wiring.
        if (exchange.Command == "simulate")
            return ["displays"];

        // A bay keeps its state for some seconds after its sensor has failed.
        if (exchange.Command == "sensors" && HasFailedSensor(exchange.Reply))
            return [.. Varying, "state"];

        return Varying;
    }

    private static bool HasFailedSensor(JsonNode reply) =>
        reply["data"]!["sensors"]!.AsArray().Any(sensor => sensor!["fault"] is not null);
}
