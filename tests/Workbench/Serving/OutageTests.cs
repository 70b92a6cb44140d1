using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Tests.Workbench.Serving;

public class OutageTests
{
    [Fact]
    public async Task A_cabinet_that_is_not_online_has_no_bay_offered_and_makes_only_the_answers_near_it_out_of_date()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street(policy: Policy.Flat));
        using Probe probe = await Probe.OpenAsync(town.Broker);
        await town.Cabinet("a").DisposeAsync();

        // A cabinet that dies leaves its prices retained.
        await probe.SendAsync("a", Topics.Prices, """{"prices": {"1": 5}}""", retained: true);
        await probe.SendAsync("a", Topics.Status, Topics.Lost, retained: true);
        await Wait.Until(() => town.Districts.Live[0].Watch.Cabinets().Any(cabinet => cabinet.Status == Topics.Lost));

        JsonNode near = await town.AskAsync("best?minutes=60&near=1");
        Assert.Equal(["5", "6", "7"], near.BayIds());
        Assert.True(near["outOfDate"].Flag());
        Assert.False((await town.AskAsync("best?minutes=60&near=8"))["outOfDate"].Flag());

        JsonNode bay = await town.AskAsync("bays/1?minutes=60");
        Assert.Equal("unknown", bay["state"].Text());
        Assert.Null(bay["rate"]);
        Assert.True(bay["outOfDate"].Flag());
    }

    [Fact]
    public async Task An_online_that_has_outlived_its_cabinet_stops_being_believed()
    {
        var clock = new SteppedClock();
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street(bays: 4), clock);
        using Probe probe = await Probe.OpenAsync(town.Broker);
        await town.Cabinet("a").DisposeAsync();
        await probe.SendAsync("a", Topics.Prices, """{"prices": {"1": 5}}""", retained: true);
        await probe.SendAsync("a", Topics.Status, Topics.Online, retained: true);
        await Wait.Until(() => town.Latest.Bays[0].MinorUnits == 5);

        clock.MonotonicAhead = Peer.StaleAfter;

        await Wait.Until(async () => (await town.AskAsync("best?minutes=60&near=1"))["whyNone"].Text() == "outOfDate");
    }

    [Fact]
    public async Task A_new_server_believes_a_cabinet_whose_health_is_old_only_once_it_is_heard_live()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street(bays: 4));
        using Probe probe = await Probe.OpenAsync(town.Broker);
        await Wait.Until(() => probe.Text("a", Topics.Health) is not null);
        var muchLater = new SteppedClock { WallAhead = Peer.StaleAfter + TimeSpan.FromMinutes(1) };
        var access = new FleetAccess(new BrokerSettings([town.Broker]), "town", town.File);
        await town.Cabinet("a").DisposeAsync();
        await probe.SendAsync("a", Topics.Prices, """{"prices": {"1": 5}}""", retained: true);
        await probe.SendAsync("a", Topics.Status, Topics.Online, retained: true);

        await using LiveDistrict server = await LiveDistrict.OpenAsync(access, muchLater, remark: _ => { });
        await Wait.Until(() => server.Watch.Cabinets() is [{ IsOnline: true, Prices: not null, Health: not null }]);
        Assert.Equal(BayState.Unknown, server.Watch.Posted()[0].State);

        await probe.SendAsync("a", Topics.Prices, """{"prices": {"1": 7}}""", retained: true);
        await Wait.Until(() => server.Latest.Bays[0].MinorUnits == 7);
    }

    [Fact]
    public async Task A_bay_is_not_offered_at_a_price_that_is_older_than_its_cabinets_state()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street(policy: Policy.Flat));
        using Probe probe = await Probe.OpenAsync(town.Broker);
        await town.ParkAsync("1");

        await probe.SendAsync("a", Topics.Prices, """{"prices": {"1": 5, "2": 5}}""", retained: true);
        await Wait.Until(() => town.Latest.Bays[1].MinorUnits == 5);

        Assert.Equal(["2"], (await town.AskAsync("best?minutes=60&near=1&count=1")).BayIds());
    }

    [Fact]
    public async Task With_the_broker_lost_nothing_is_offered_until_it_is_back()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street());

        await town.StopBrokerAsync();

        JsonNode answer = await town.AskAsync("best?minutes=60&near=1");
        Assert.Empty(answer.BayIds());
        Assert.True(answer["outOfDate"].Flag());
        Assert.Equal("unknown", (await town.AskAsync("bays/1"))["state"].Text());

        await town.RestartBrokerAsync();
        await Wait.Until(async () => (await town.AskAsync("best?minutes=60&near=1")).BayIds() is ["1", "2", "3"]);
        await Wait.Until(() => town.Remarks.Contains("town: the broker is back"));
    }

    [Fact]
    public async Task A_stream_tells_of_a_car_that_takes_the_best_bay()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street(policy: Policy.Flat));
        using var patience = new CancellationTokenSource(Wait.Patience);
        await using Stream body = await town.Client.GetStreamAsync($"{town.Api}live?minutes=60&near=1&bay=1", patience.Token);
        List<string> seen = [];

        await foreach (SseItem<string> item in SseParser.Create(body).EnumerateAsync(patience.Token))
        {
            JsonNode answer = JsonNode.Parse(item.Data)!;
            if (item.EventType == "alive")
                continue;

            seen.Add($"{answer["bay"]!["state"].Text()}, best {answer["best"].BayIds()[0]}");
            if (seen[^1] != "free, best 1")
                break;
            town.Cabinet("a").Street.Park("1", true);
        }

        Assert.Equal(["free, best 1", "taken, best 2"], seen);
    }

    [Fact]
    public async Task The_server_follows_a_published_file_but_not_one_that_the_cabinets_refuse()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street());
        District limited = Towns.Street().Edited("\"base\": 200", "\"base\": 300, \"maxStayMinutes\": 45");
        await PublishAsync(town, limited);

        await Wait.Until(async () => await town.AskAsync("bays/1") is var bay && bay["maxStayMinutes"].Whole() == 45);
        await Wait.Until(async () => await town.AskAsync("bays/1") is var bay && bay["rate"].Whole() == 300);

        District withNeitherCabinet = Towns.Street().Edited("\"cabinet\": \"", "\"cabinet\": \"other-");
        await PublishAsync(town, withNeitherCabinet);
        await Wait.Until(() => town.Districts.Live[0].Watch.Cabinets().All(cabinet => cabinet.Troubles.Count > 0));
        await town.ParkAsync("1");
        Assert.Equal(45, (await town.AskAsync("bays/1"))["maxStayMinutes"].Whole());
    }

    [Fact]
    public async Task A_cabinet_that_a_published_file_adds_has_its_bays_offered()
    {
        await using ServedTown town = await ServedTown.StartAsync(Towns.Street(bays: 4));
        await using var b = LiveCabinet.Of("b", town.Broker);
        using Probe probe = await Probe.OpenAsync(town.Broker);
        await probe.OnlineAsync("b");
        await probe.DoAsync("b", "close", "'bays': ['8']");

        await PublishAsync(town, Towns.Street());

        await Wait.Until(() => town.Latest.Bays is [_, _, _, _, { State: BayState.Free }, _, _, { State: BayState.Closed }]);
    }

    private static Task<CabinetView[]> PublishAsync(ServedTown town, District district) =>
        Publishing.PublishAsync(new BrokerSettings([town.Broker]), district);
}
