using System.Text.Json.Nodes;
using Kerbside.CabinetLoop.Stores;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Workbench.Fleet;

public sealed class PublishTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public async Task A_published_file_reaches_a_cabinet_that_was_away_and_is_kept_and_a_bad_one_is_not()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        var disk = new MemoryStore();
        await using var a = new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(), "a", broker.Address), disk);
        await probe.OnlineAsync("a");

        District dearer = Towns.Street().Edited("\"base\": 200", "\"base\": 300");
        Tool first = await PublishAsync(dearer, broker.Address);
        Assert.Contains("b will fetch it", first.Succeeded.Out);
        await using var b = LiveCabinet.Of("b", broker.Address);
        await Wait.Until(() => probe.Price("a", "1") == 300 && probe.Price("b", "5") == 300);

        // This file has no cabinet "a", so only "b" can take it up.
        District withoutA = Towns.Street().Edited("\"cabinet\": \"a\"", "\"cabinet\": \"z\"");
        Tool second = await PublishAsync(withoutA, broker.Address, "--wait", "0.5");
        Assert.Equal(1, second.ExitCode);
        await Wait.Until(() => probe.Price("b", "5") == 200);
        await Wait.Until(() => probe.Faults("a").Contains("refused") && probe.Faults("a").Contains("mismatch"));
        JsonNode report = await probe.DoAsync("a", "peers");
        Assert.Equal("other-district-file", report["peers"]![0]!["state"].Text());

        await a.DisposeAsync();
        await using var offline = new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(), "a"), disk);
        await Wait.Until(() => offline.Lcd.Contains("$3.00"));
    }

    [Fact]
    public async Task A_cabinet_that_a_published_file_adds_is_heard_without_waiting_for_its_next_state()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using var a = new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(bays: 4), "a", broker.Address));
        await using var b = LiveCabinet.Of("b", broker.Address);
        await Wait.Until(() => a.BadMessages >= 2);

        await PublishAsync(Towns.Street(), broker.Address);

        await LiveCabinet.AgreeAsync([a, b]);
    }

    public void Dispose() => _scratch.Dispose();

    private Task<Tool> PublishAsync(District district, BrokerAddress broker, params string[] flags)
    {
        string path = _scratch.Write("town.json", district);
        return Tool.RunAsync(["publish", path, "--broker", $"{broker}", .. flags]);
    }
}
