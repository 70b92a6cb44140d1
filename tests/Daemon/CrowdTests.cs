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
        await using LiveCabinet one = LiveCabinet.Of("a", broker.Address),
            other = LiveCabinet.Of("a", broker.Address);
        await Wait.Until(() =>
            one.Log.Contains("(clash)") && other.Log.Contains("(clash)") && probe.Faults("a").Contains("(clash)")
        );
        Assert.InRange(probe.All("a", Topics.Status).Length, 2, 40);
    }

    [Fact]
    public void Waits_between_attempts_grow_to_a_bound_and_differ_between_cabinets()
    {
        double[][] waits =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(seed => new Backoff(seed))
                .Select(b => Enumerable.Range(0, 60).Select(_ => b.Next().TotalSeconds).ToArray()),
        ];
        Assert.InRange(waits[0][0], 0.1, 0.25);
        Assert.All(waits[0][8..], wait => Assert.InRange(wait, 5, 30));
        Assert.Empty(waits[0].Intersect(waits[1]));
    }

    [Fact]
    public async Task A_good_message_is_applied_after_fifty_malformed_ones()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await using var a = LiveCabinet.Of("a", broker.Address);
        await probe.OnlineAsync("a");
        for (int i = 0; i < 50; i++)
        {
            await probe.SendAsync("b", Topics.State, i == 0 ? new string('t', 100_000) : $"{{ nonsense {i}");
            await probe.SendAsync("a", "request/close", $"{{ nonsense {i}");
        }

        await using var b = LiveCabinet.Of("b", broker.Address);
        await LiveCabinet.AgreeAsync([a, b]);
        Assert.Equal(100, (await probe.DoAsync("a", "status"))["refused"].Whole());
    }

    [Fact]
    public async Task A_cabinet_that_joins_1500_retained_states_hears_them_all()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        District street = Towns.Street(bays: 1501, perCabinet: 1501);
        var town = new District(
            "town",
            1,
            street.Tariff,
            street.Pricing,
            street.Points,
            street.Streets,
            street.Bays.Select(bay => bay with { Cabinet = bay.Id })
        );
        var grove = new DistrictState(DistrictLoader.From(town), own: "1");
        using Probe probe = await Probe.OpenAsync(new BrokerSettings([broker.Address]), listens: false);
        foreach (Peer peer in grove.Peers)
        {
            await probe.SendAsync(
                peer.Segment.Cabinet,
                Topics.State,
                $"1 {grove.File.Hash} {peer.Roster} 1 1 b0 0 t",
                retained: true
            );
        }

        await using var late = new LiveCabinet(LiveCabinet.SettingsOf(town, "1", broker.Address));
        await LiveCabinet.AgreeAsync([late], [.. Enumerable.Range(2, 1500)]);
    }
}
