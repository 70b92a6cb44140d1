using System.Text.Json.Nodes;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Daemons;

/// <summary>Clones, junk and large retained sets, on Mosquitto.</summary>
public class CrowdTests
{
    [Fact]
    public async Task Two_cabinets_with_one_id_both_report_the_clash_and_back_off()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await using var one = LiveCabinet.Of("a", broker.Address);
        await using var other = LiveCabinet.Of("a", broker.Address);

        await Wait.Until(() => one.Log.Contains("(clash)") && other.Log.Contains("(clash)"));
        await Wait.Until(() => probe.Faults("a").Contains("(clash)"));

        Assert.InRange(probe.All("a", Topics.Status).Length, 2, 40);
    }

    [Fact]
    public void Waits_between_attempts_grow_to_a_bound_and_differ_between_cabinets()
    {
        double[] waits = SecondsBetweenAttempts(seed: 0);
        double[] otherWaits = SecondsBetweenAttempts(seed: 1);

        Assert.InRange(waits[0], 0.1, 0.25);
        Assert.All(waits[8..], wait => Assert.InRange(wait, 5, 30));
        Assert.Empty(waits.Intersect(otherWaits));
    }

    [Fact]
    public async Task A_good_message_is_applied_after_fifty_malformed_ones()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await using var a = LiveCabinet.Of("a", broker.Address);
        await probe.OnlineAsync("a");
        string oversized = new('t', 100_000);
        for (int sent = 0; sent < 50; sent++)
        {
            string nonsense = $"{{ nonsense {sent}";
            await probe.SendAsync("b", Topics.State, sent == 0 ? oversized : nonsense);
            await probe.SendAsync("a", "request/close", nonsense);
        }

        await using var b = LiveCabinet.Of("b", broker.Address);

        await LiveCabinet.AgreeAsync([a, b]);
        JsonNode status = await probe.DoAsync("a", "status");
        Assert.Equal(100, status["refused"].Whole());
    }

    [Fact]
    public async Task A_cabinet_that_joins_1500_retained_states_hears_them_all()
    {
        const int Peers = 1500;
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Probe probe = await Probe.OpenAsync(new BrokerSettings([broker.Address]), listens: false);
        District town = StreetWithACabinetForEachBay(1 + Peers);
        var grove = new DistrictState(DistrictLoader.From(town), own: "1");
        foreach (Peer peer in grove.Peers)
        {
            string bayIsTaken = $"1 {grove.File.Hash} {peer.Roster} 1 1 b0 0 t";
            await probe.SendAsync(peer.Segment.Cabinet, Topics.State, bayIsTaken, retained: true);
        }

        await using var late = new LiveCabinet(LiveCabinet.SettingsOf(town, "1", broker.Address));

        await LiveCabinet.AgreeAsync([late], [.. Enumerable.Range(2, Peers)]);
    }

    private static double[] SecondsBetweenAttempts(int seed)
    {
        var backoff = new Backoff(seed);
        double[] waits = new double[60];
        for (int attempt = 0; attempt < waits.Length; attempt++)
            waits[attempt] = backoff.Next().TotalSeconds;
        return waits;
    }

    /// <summary>Each cabinet has its bay's id.</summary>
    private static District StreetWithACabinetForEachBay(int count)
    {
        District street = Towns.Street(bays: count, perCabinet: count);
        IEnumerable<Bay> bays = street.Bays.Select(bay => bay with { Cabinet = bay.Id });
        return new District("town", seed: 1, street.Tariff, street.Pricing, street.Points, street.Streets, bays);
    }
}
