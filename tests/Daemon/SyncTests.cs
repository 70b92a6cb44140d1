using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Replay.Grids;

namespace Kerbside.Tests.Daemons;

/// <summary>Cabinets come to agree, whatever their brokers, links and clocks do.</summary>
public class SyncTests
{
    [Fact]
    public async Task A_cabinet_prices_before_the_broker_is_up_and_a_late_one_catches_up()
    {
        int port = Ports.Next();
        await using var early = LiveCabinet.Of("a", Ports.Plain(port));
        early.Street.Park("4", true);
        await Wait.Until(() => early.Lcd.Contains("$2.0") && early.LockedRate("4") is not null);
        Assert.False(early.IsConnected);

        await using LoopbackBroker broker = await LoopbackBroker.StartAsync(port);
        await Wait.Until(() => early.IsConnected);
        await using var late = LiveCabinet.Of("b", broker.Address);
        await LiveCabinet.AgreeAsync([early, late], 4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Presence_and_state_are_right_again_after_the_broker_restarts_empty_or_from_old_state(bool isRestored)
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync("persistence true");
        await using var a = LiveCabinet.Of("a", broker.Address);
        await using LiveCabinet b = StartOnMqtt311("b", broker.Address);
        a.Street.Park("1", true);
        await LiveCabinet.AgreeAsync([a, b], 1);
        byte[] backup = await BackUpAsync(broker);
        a.Street.Park("1", false);
        b.Street.Park("8", true);
        await LiveCabinet.AgreeAsync([a, b], 8);

        broker.Kill();
        await Wait.Until(() => !a.IsConnected && !b.IsConnected);
        File.Delete(broker.Database);
        if (isRestored)
            await File.WriteAllBytesAsync(broker.Database, backup);
        await broker.ResumeAsync();

        using Probe probe = await Probe.OpenAsync(broker.Address);
        await Wait.Until(() => probe.Price("a", "1") is not null);
        await Wait.Until(() => probe.Text("b", Topics.State)?.EndsWith("ffft", StringComparison.Ordinal) == true);
        await probe.OnlineAsync("a", "b");
        await LiveCabinet.AgreeAsync([a, b], 8);
    }

    [Fact]
    public async Task A_link_that_silently_drops_everything_is_noticed_and_no_event_is_lost()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using var relay = new Relay(broker.Address);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await using var a = LiveCabinet.Of("a", relay.Address);
        await using var b = LiveCabinet.Of("b", broker.Address);
        await LiveCabinet.AgreeAsync([a, b]);

        relay.Swallow(true);
        a.Street.Park("2", true);
        await Wait.Until(() => !a.IsConnected);
        relay.Swallow(false);

        await LiveCabinet.AgreeAsync([a, b], 2);
        await Wait.Until(() => probe.Events("a").Length == 1);
        JsonNode status = await probe.DoAsync("a", "status");
        Assert.Contains("no answer", status["lastLinkError"].Text());
    }

    [Fact]
    public async Task A_cabinet_falls_back_to_the_next_broker_and_one_district_spans_a_bridge()
    {
        using Mosquitto hub = await Mosquitto.StartOrSkipAsync();
        string[] bridge = ["connection hub", $"address 127.0.0.1:{hub.Address.Port}", "topic kerbside/v1/town/# both 1"];
        using Mosquitto edge = await Mosquitto.StartOrSkipAsync(bridge);
        BrokerAddress absent = Ports.Plain(Ports.Next());
        await using var a = LiveCabinet.Of("a", absent, hub.Address);
        await using var b = LiveCabinet.Of("b", edge.Address);
        using Probe probe = await Probe.OpenAsync(hub.Address);
        await probe.OnlineAsync("a", "b");

        await probe.ParkAsync("a", "4");
        await probe.ParkAsync("b", "5");

        await LiveCabinet.AgreeAsync([a, b], 4, 5);
        await Wait.Until(() => probe.Events("b").Length == 1);
    }

    [Fact]
    public async Task Cabinets_that_all_join_the_embedded_broker_at_once_miss_no_state()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        DistrictFile town = DistrictLoader.From(GridTown.Draw(6, 6, seed: 1));
        var clock = new SimulatedClock(DateTimeOffset.UtcNow);
        await using var fleet = new DemoFleet(town, clock, broker.Address);

        fleet.Sense();

        Assert.True(await fleet.AgreeAsync());
    }

    [Fact]
    public async Task A_cabinet_on_a_fallback_returns_to_the_first_broker()
    {
        int firstPort = Ports.Next();
        await using LoopbackBroker fallback = await LoopbackBroker.StartAsync();
        await using var a = LiveCabinet.Of("a", Ports.Plain(firstPort), fallback.Address);
        await Wait.Until(() => a.IsConnected);

        await using LoopbackBroker first = await LoopbackBroker.StartAsync(firstPort);
        await using var b = LiveCabinet.Of("b", first.Address);

        await LiveCabinet.AgreeAsync([a, b]);
    }

    [Fact]
    public async Task Steps_of_the_wall_clock_drop_no_connection()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        var clock = new SteppedClock { WallAhead = TimeSpan.FromDays(-14) };
        await using var a = new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(), "a", broker.Address), time: clock);
        await using var b = LiveCabinet.Of("b", broker.Address);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.OnlineAsync("a");

        await probe.ParkAsync("a", "1");
        clock.WallAhead = TimeSpan.Zero;
        await probe.ParkAsync("a", "2");
        clock.WallAhead = TimeSpan.FromHours(-1);
        await probe.ParkAsync("a", "2", occupied: false);

        await LiveCabinet.AgreeAsync([a, b], 1);
        JsonNode status = await probe.DoAsync("a", "status");
        Assert.Equal(1, status["connections"].Whole());
    }

    private static async Task<byte[]> BackUpAsync(Mosquitto broker)
    {
        await broker.StopAsync();
        byte[] backup = await File.ReadAllBytesAsync(broker.Database);
        await broker.ResumeAsync();
        return backup;
    }

    private static LiveCabinet StartOnMqtt311(string cabinet, BrokerAddress address)
    {
        var broker = new BrokerSettings([address]) { UsesMqtt311 = true };
        return new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(), cabinet) with { Broker = broker });
    }
}
