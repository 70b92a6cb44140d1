using System.Text.Json.Nodes;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Events;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Workbench.Serving;

namespace Kerbside.Tests.Workbench.Curbs;

/// <summary>The Curbs API as cars, rates and cabinets come and go.</summary>
public class LiveCurbsTests
{
    private static readonly District Town = Towns.Street(policy: Policy.Flat);
    private static readonly string ZoneA = $"zones/{CdsIds.Zone("town", "a")}";
    private static readonly string Space1 = $"spaces/{CdsIds.Space("town", "1")}";

    [Fact]
    public async Task Each_listed_item_can_be_fetched_by_its_id()
    {
        await using ServedTown town = await ServedTown.StartAsync(Town);
        (string List, string Key)[] lists =
        [
            ("zones", "curb_zone_id"),
            ("spaces", "curb_space_id"),
            ("policies", "curb_policy_id"),
        ];
        foreach ((string list, string key) in lists)
        {
            JsonNode listed = (await town.CurbsAsync(list)).Listed(list)[^1];
            JsonNode fetched = (await town.CurbsAsync($"{list}/{listed[key]}"))["data"]!;
            listed.AsObject().Remove("availability_time");
            fetched.AsObject().Remove("availability_time");
            Assert.Equal($"{listed}", $"{fetched}");
        }
    }

    [Fact]
    public async Task A_car_makes_its_space_unavailable_now_and_nothing_is_claimed_of_other_times()
    {
        await using ServedTown town = await ServedTown.StartAsync(Town);
        JsonNode free = (await town.CurbsAsync(Space1))["data"]!;
        Assert.True(free["available"].Flag());
        Assert.Equal("200", free["custom_attributes"]!["rate"].Text());

        await town.ParkAsync("1");
        long now = TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds();
        Assert.False((await town.CurbsAsync($"{Space1}?time={now}"))["data"]!["available"].Flag());
        Assert.Equal(3, (await town.CurbsAsync(ZoneA))["data"]!["available_spaces"].Whole());

        foreach (long time in new[] { now - TimeSpan.MillisecondsPerHour, now + TimeSpan.MillisecondsPerHour })
        {
            Assert.All((await town.CurbsAsync($"spaces?time={time}")).Listed("spaces"), space => Assert.Null(space["available"]));
            Assert.Null((await town.CurbsAsync($"{ZoneA}?time={time}"))["data"]!["available_spaces"]);
        }
    }

    [Fact]
    public async Task No_space_is_available_while_its_cabinet_or_the_broker_is_lost()
    {
        await using ServedTown town = await ServedTown.StartAsync(Town);
        using (Probe probe = await Probe.OpenAsync(town.Broker))
        {
            // A cabinet that dies leaves its prices retained.
            await town.Cabinet("a").DisposeAsync();
            await probe.SendAsync("a", Topics.Prices, """{"prices": {"1": 5}}""", retained: true);
            await probe.SendAsync("a", Topics.Status, Topics.Lost, retained: true);
            await Wait.Until(() => town.Districts.Live[0].Watch.Cabinets().Any(cabinet => cabinet.Status == Topics.Lost));
        }

        Assert.Equal(["5", "6", "7", "8"], await AvailableAsync(town));
        JsonNode[] zones = (await town.CurbsAsync("zones")).Listed("zones");
        Assert.Equal([null, 4], zones.Select(zone => zone["available_spaces"].Whole()));
        Assert.Equal("""{"state":"unknown"}""", (await town.CurbsAsync(Space1))["data"]!["custom_attributes"]!.ToJsonString());

        await town.StopBrokerAsync();
        Assert.Empty(await AvailableAsync(town));
    }

    [Fact]
    public async Task A_changed_rate_is_a_new_policy_which_any_server_can_resolve()
    {
        await using ServedTown town = await ServedTown.StartAsync(Town);
        string usual = await PolicyIdAsync(town);
        using Probe probe = await Probe.OpenAsync(town.Broker);
        await probe.DoAsync("a", "override", "'bay': '2', 'rate': 555, 'seconds': 600");
        await Wait.Until(() => town.Latest.Bays[1].MinorUnits == 555);
        string raised = await PolicyIdAsync(town);

        await using ServedTown other = await ServedTown.StartAsync(Town);
        JsonNode[] policies = (await other.CurbsAsync($"policies?ids={raised},{Guid.Empty},{usual}")).Listed("policies");
        Assert.Equal([555, 200], policies.Select(RateOf));
        Assert.Equal($"{(await town.CurbsAsync($"policies/{raised}"))["data"]}", $"{policies[0]}");
    }

    [Fact]
    public async Task A_publish_changes_the_policies_and_the_earlier_ones_can_still_be_fetched()
    {
        await using ServedTown town = await ServedTown.StartAsync(Town);
        string earlier = await PolicyIdAsync(town);
        District limited = Town.Scheduled("\"maxStayMinutes\": 45");
        var broker = new BrokerSettings([town.Broker]);
        await Publishing.PublishAsync(broker, limited);
        await Wait.Until(() => town.Latest.File.Hash != town.File.Hash);

        JsonNode[] policies = (await town.CurbsAsync($"policies?ids={earlier},{await PolicyIdAsync(town)}")).Listed("policies");
        Assert.Equal([null, 45], policies.Select(policy => policy["rules"]![0]!["max_stay"].Whole()));
    }

    private static long? RateOf(JsonNode policy) => policy["rules"]![0]!["rate"]![0]!["rate"].Whole();

    private static async Task<string> PolicyIdAsync(ServedTown town) =>
        Assert.Single((await town.CurbsAsync(ZoneA))["data"]!["curb_policy_ids"].Items()).Text()!;

    private static async Task<IEnumerable<string?>> AvailableAsync(ServedTown town)
    {
        JsonNode[] spaces = (await town.CurbsAsync("spaces")).Listed("spaces");
        return spaces.Where(space => space["available"].Flag() == true).Select(space => space["name"].Text());
    }
}
