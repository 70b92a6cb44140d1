using System.Text.Json.Nodes;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Boards;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>The commands that talk to a running fleet.</summary>
public sealed class ToolTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public async Task Status_lists_the_worst_first_with_an_exit_code_for_monitoring()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using LiveCabinet a = LiveCabinet.Of("a", broker.Address),
            b = LiveCabinet.Of("b", broker.Address);
        await LiveCabinet.AgreeAsync([a, b]);
        await Wait.Until(async () => await StatusAsync() == "0 a b");
        b.Street.Inject("5", InjectedFault.Noisy);
        await Wait.Until(async () => await StatusAsync() == "1 b a");
        await a.DisposeAsync();
        await Wait.Until(async () => await StatusAsync() == "2 a b");
        Assert.Contains(
            "GPIO contact at GPIO 0 (bay 5): it chatters",
            (await Tool.RunAsync("status", "--broker", $"{broker.Address}")).Out
        );
        Assert.Equal(3, (await Tool.RunAsync("status", "--broker", $"{Ports.Plain(Ports.Next())}")).ExitCode);

        async Task<string> StatusAsync()
        {
            Tool run = await Tool.RunAsync("status", "--broker", $"{broker.Address}", "--json");
            return $"{run.ExitCode} {string.Join(' ', JsonNode.Parse(run.Out)!["cabinets"].Items().Select(cabinet => cabinet!["cabinet"]))}";
        }
    }

    [Fact]
    public async Task Ask_prints_an_answer_or_says_why_none_came()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using LiveCabinet a = LiveCabinet.Of("a", broker.Address),
            b = LiveCabinet.Of("b", broker.Address);
        await LiveCabinet.AgreeAsync([a, b]);
        await b.DisposeAsync();
        string[] to = ["--broker", $"{broker.Address}"];
        Assert.Matches(@"price: +200", (await Tool.RunAsync(["ask", "a", "explain", "bay=1", .. to])).Succeeded.Out);
        Assert.Matches(@"b +stopped", (await Tool.RunAsync(["ask", "a", "peers", .. to])).Succeeded.Out);
        Assert.Contains("unknown bay '01'", await Tool.ComplaintAsync(["ask", "a", "close", "bay=01", .. to]));
        Assert.Contains("it was stopped", await Tool.ComplaintAsync(["ask", "b", "status", "--timeout", "0.2", .. to]));
        Assert.Contains("has not heard from it", await Tool.ComplaintAsync(["ask", "#", "status", "--timeout", "0.2", .. to]));
    }

    [Fact]
    public async Task A_published_file_reaches_a_cabinet_that_was_away_and_is_kept_and_a_bad_one_is_not()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        var disk = new MemoryStore();
        await using var a = new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(), "a", broker.Address), disk);
        await probe.OnlineAsync("a");
        string dearer = _scratch.Write("dearer.json", Towns.Street().Edited("\"base\": 200", "\"base\": 300"));
        Assert.Contains(
            "b will fetch it",
            (await Tool.RunAsync("publish", dearer, "--broker", $"{broker.Address}")).Succeeded.Out
        );
        await using var b = LiveCabinet.Of("b", broker.Address);
        await Wait.Until(() => probe.Price("a", "1") == 300 && probe.Price("b", "5") == 300);

        // This file has no cabinet "a", so only "b" can take it up.
        string without = _scratch.Write("without.json", Towns.Street().Edited("\"cabinet\": \"a\"", "\"cabinet\": \"z\""));
        Assert.Equal(1, (await Tool.RunAsync("publish", without, "--broker", $"{broker.Address}", "--wait", "0.5")).ExitCode);
        await Wait.Until(() =>
            probe.Faults("a").Contains("refused") && probe.Faults("a").Contains("mismatch") && probe.Price("b", "5") == 200
        );
        Assert.Equal("other-district-file", (await probe.DoAsync("a", "peers"))["peers"]![0]!["state"].Text());
        await a.DisposeAsync();
        await using var offline = new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(), "a"), disk);
        await Wait.Until(() => offline.Lcd.Contains("$3.00"));
    }

    [Fact]
    public async Task A_cabinet_that_a_published_file_adds_is_heard_without_waiting_for_its_next_state()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using LiveCabinet a = new(LiveCabinet.SettingsOf(Towns.Street(bays: 4), "a", broker.Address)),
            b = LiveCabinet.Of("b", broker.Address);
        await Wait.Until(() => a.Runner.Cabinet.Refused >= 2);
        await Tool.RunAsync("publish", _scratch.Write("town.json", Towns.Street()), "--broker", $"{broker.Address}");
        await LiveCabinet.AgreeAsync([a, b]);
    }

    [Fact]
    public async Task Status_does_not_believe_an_online_that_has_outlived_its_cabinet()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.SendAsync("a", Topics.Status, Topics.Online, retained: true);
        await probe.SendAsync("a", Topics.Health, """{"ok": true, "faults": [], "time": 1000}""", retained: true);
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(new FleetAccess(new([broker.Address]), "town"));
        await Wait.Until(() => watch.Cabinets() is [{ Remark: "it has fallen silent" }]);
    }

    [Fact]
    public async Task Collect_stores_each_event_once_resumes_after_downtime_and_exports_for_replay()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        string[] collect =
        [
            "collect",
            "--store",
            _scratch["events.db"],
            "--csv",
            _scratch["stays.csv"],
            "--cds",
            _scratch["events.json"],
        ];
        string[] briefly = [.. collect, "--broker", $"{broker.Address}", "--seconds", "0.3"];
        Assert.Contains("Stored 0", (await Tool.RunAsync(briefly)).Succeeded.Out);

        await using var a = LiveCabinet.Of("a", broker.Address);
        await probe.OnlineAsync("a");
        await probe.ParkAsync("a", "1");
        await probe.ParkAsync("a", "2");
        await probe.ParkAsync("a", "1", occupied: false);
        await Wait.Until(() => probe.Events("a").Length == 3);
        await probe.SendAsync("a", Topics.Events, $"{probe.Events("a")[0]}");
        await probe.SendAsync("b", Topics.Events, $"{probe.Events("a")[0]}".Replace("\"event_id\": \"", "\"event_id\": \"?"));
        await Wait.Until(async () =>
            (await Tool.RunAsync(briefly)).ExitCode == 0 && File.ReadAllLines(_scratch["stays.csv"]).Length == 2
        );

        Assert.Equal(0, (await Tool.RunAsync(collect)).ExitCode);
        Assert.Equal(3, JsonNode.Parse(File.ReadAllText(_scratch["events.json"]))!["data"]!["events"].Items().Count());
        Tool replay = await Tool.RunAsync(
            "replay",
            _scratch.Write("town.json", Towns.Street()),
            "--stays",
            _scratch["stays.csv"],
            "--policy",
            "flat",
            "--json"
        );
        Assert.Equal(1, replay.Json["results"]![0]!["drivers"].Whole());
    }

    [Fact]
    public async Task Export_gives_the_rates_that_cabinets_post()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using var a = LiveCabinet.Of("a", broker.Address);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.OnlineAsync("a");
        await probe.DoAsync("a", "override", "'bay': '2', 'rate': 555, 'seconds': 600");
        await probe.ParkAsync("a", "1");
        await Tool.RunAsync(
            "export",
            _scratch.Write("town.json", Towns.Street()),
            "--geojson",
            _scratch["out.json"],
            "--broker",
            $"{broker.Address}"
        );
        JsonNode?[] bays =
        [
            .. JsonNode
                .Parse(File.ReadAllText(_scratch["out.json"]))!["features"]
                .Items()
                .Select(feature => feature!["properties"]),
        ];
        Assert.Equal(("taken", 555, "unknown"), (bays[0]!["state"].Text(), bays[1]!["rate"].Whole(), bays[5]!["state"].Text()));
    }

    public void Dispose() => _scratch.Dispose();
}
