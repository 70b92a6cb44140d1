using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.CabinetRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Cabinets;

/// <summary>The counts of cars that <c>adaptive</c> needs, from the sensors to peers' prices.</summary>
public class CountTests
{
    private const int SampleSeconds = 360;

    private static readonly District Town = Towns.Street(policy: Policy.Adaptive);

    [Fact]
    public void Cars_that_are_seen_to_come_and_go_are_published_after_the_next_sample()
    {
        BenchCabinet cabinet = AfterTwoArrivalsAndADeparture();
        Assert.Equal((0, 0), CarsIn(cabinet.LastState));

        SampleAndPublish(cabinet);

        Assert.Equal((2, 1), CarsIn(cabinet.LastState));
        Assert.Matches(@" f\d*t\d*f\d*u\d* 2 1 \d+ \d+$", cabinet.SentOn(Topics.State)[^1].Text);
    }

    [Fact]
    public void Cars_that_are_only_found_are_not_arrivals_but_every_car_that_has_gone_is_a_departure()
    {
        var cabinet = new BenchCabinet(Town, store: null, parked: ["1", "2"]);
        cabinet.Sense("1", Occupancy.Unknown);
        cabinet.Sense("1", Occupancy.Free);
        cabinet.Sense("3", Occupancy.Unknown);
        cabinet.Sense("3", Occupancy.Taken);

        SampleAndPublish(cabinet);

        Assert.Equal((0, 1), CarsIn(cabinet.LastState));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_counts_survive_a_power_cut(bool wasSampledFirst)
    {
        BenchCabinet before = AfterTwoArrivalsAndADeparture();
        if (wasSampledFirst)
            before.Pass(SampleSeconds);

        var after = new BenchCabinet(Town, before.Store, parked: "2");
        if (!wasSampledFirst)
            SampleAndPublish(after);

        Assert.Equal((2, 1), CarsIn(after.LastState));
    }

    [Fact]
    public void Cars_that_left_during_a_power_cut_do_not_seem_to_have_stayed()
    {
        BenchCabinet before = AfterTwoArrivalsAndADeparture();

        var after = new BenchCabinet(Town, before.Store);
        SampleAndPublish(after);

        Assert.Equal((2, 2), CarsIn(after.LastState));
    }

    [Fact]
    public void Counts_on_a_disk_that_is_read_late_do_not_come_back_at_a_later_start()
    {
        BenchCabinet first = AfterTwoArrivalsAndADeparture();
        first.Pass(SampleSeconds);
        first.Store.IsFailing = true;
        var second = new BenchCabinet(Town, first.Store);
        first.Store.IsFailing = false;
        second.Pass(60);

        var third = new BenchCabinet(Town, first.Store);

        Assert.Equal((0, 0), CarsIn(third.LastState));
    }

    [Fact]
    public void A_new_price_step_keeps_the_surcharges_worth_the_same()
    {
        var cabinet = new BenchCabinet(Town, store: null, parked: ["2", "3", "4"]);
        cabinet.HearState("b", "tttf 10 10 0 10");
        cabinet.Pass(60);
        cabinet.Sense("1", Occupancy.Taken);
        SampleAndPublish(cabinet);
        int? stepsOfFive = cabinet.LastState.Counts?.SurchargeSteps;

        cabinet.Publish(Town.Edited("\"step\": 5", "\"step\": 1"), revision: 1);

        Assert.NotEqual(0, stepsOfFive);
        Assert.Equal(5 * stepsOfFive, cabinet.LastState.Counts?.SurchargeSteps);
    }

    [Fact]
    public void A_lost_peer_leaves_the_discount_as_it_was_for_as_long_as_the_broker_has_its_state()
    {
        var cabinet = new BenchCabinet(Town.WithMin(50));
        cabinet.HearState("b", "ffff 10 10 200 10");
        Assert.Equal(100, cabinet.Price("1"));

        cabinet.Hear("b", Topics.Status, Topics.Lost);
        cabinet.Pass(3600);
        Assert.Equal(100, cabinet.Price("1"));

        cabinet.Reconnect();
        cabinet.Pass(60);
        Assert.Equal(200, cabinet.Price("1"));
    }

    [Fact]
    public void A_released_policy_publishes_no_counts_but_has_them_ready_for_a_change_of_policy()
    {
        BenchCabinet cabinet = AfterTwoArrivalsAndADeparture(Towns.Street(policy: Policy.Trimmed));
        SampleAndPublish(cabinet);
        Assert.Equal(8, cabinet.SentOn(Topics.State)[^1].Text.Split(' ').Length);

        cabinet.Publish(Town, revision: 1);

        Assert.Equal((2, 1), CarsIn(cabinet.LastState));
    }

    [Fact]
    public void Fading_counts_cost_one_more_message_and_a_cabinet_prices_from_what_it_has_published()
    {
        BenchCabinet adaptive = AfterTwoArrivalsAndADeparture();
        BenchCabinet trimmed = AfterTwoArrivalsAndADeparture(Towns.Street(policy: Policy.Trimmed));
        var onlooker = new DistrictState(adaptive.File, own: null);

        for (int minute = 0; minute < 120; minute++)
        {
            adaptive.Pass(60);
            trimmed.Pass(60);
            onlooker.Hear("a", Topics.State, adaptive.SentOn(Topics.State)[^1], adaptive.Clock.Elapsed);
            Assert.Equal(onlooker.Digest, adaptive.District.Digest);
        }

        Assert.Equal((0, 0), CarsIn(adaptive.LastState));
        Assert.InRange(adaptive.SentOn(Topics.State).Length - trimmed.SentOn(Topics.State).Length, 0, 1);
    }

    [Fact]
    public void A_peers_surcharges_lower_the_prices_here_and_explain_gives_every_part()
    {
        var cabinet = new BenchCabinet(Town.WithMin(50));

        cabinet.HearState("b", "ffff 10 10 60 10");

        PriceExplanation explained = cabinet.Do<PriceExplanation>("explain", "'bay': '1'");
        Assert.Equal(170, cabinet.Price("1"));
        Assert.Equal(-30, explained.Parts["balance"]);
        Assert.Contains("turnover", explained.Parts.Keys);
        Assert.Equal(170, explained.Parts.Values.Sum());
    }

    [Fact]
    public void A_car_at_a_discount_counts_its_surcharge_from_before_the_discount()
    {
        var cabinet = new BenchCabinet(Town.WithMin(50), store: null, parked: ["2", "3", "4"]);
        cabinet.HearState("b", "tttf 10 10 60 10");
        int surchargeSteps = (cabinet.Price("1")!.Value + 30 - 200) / 5;
        cabinet.Pass(60);

        cabinet.Sense("1", Occupancy.Taken);
        SampleAndPublish(cabinet);

        Assert.NotEqual(0, surchargeSteps);
        Assert.Equal(surchargeSteps, cabinet.LastState.Counts?.SurchargeSteps);
    }

    [Fact]
    public void A_driver_who_was_shown_no_rate_pays_the_min_and_a_technician_may_go_as_low()
    {
        var cabinet = new BenchCabinet(Town.WithMin(50), store: null, parked: "1");

        Assert.Equal(50, cabinet.Shown("1").MinorUnits);
        Assert.True(cabinet.Ask("override", "'bay': '2', 'rate': 50, 'seconds': 60").Ok);
        Assert.False(cabinet.Ask("override", "'bay': '2', 'rate': 45, 'seconds': 60").Ok);
    }

    [Fact]
    public void A_lost_peer_does_not_look_like_a_cascade()
    {
        District town = Towns.Street(bays: 40, perCabinet: 36, Policy.Adaptive);
        var cabinet = new BenchCabinet(town, store: null, parked: [.. Enumerable.Range(4, 28).Select(bay => $"{bay}")]);
        cabinet.HearState("b", "ffff 0 0 0 3");
        int inACascade = SumOfPrices(cabinet);
        cabinet.HearState("b", "ffff 6 6 0 3", sequence: 2);
        int onAnOrdinaryDay = SumOfPrices(cabinet);

        cabinet.Hear("b", Topics.Status, Topics.Lost);

        Assert.True(inACascade > onAnOrdinaryDay);
        Assert.Equal(onAnOrdinaryDay, SumOfPrices(cabinet));

        // A broker that has restarted empty does not repeat the peer's last counts.
        cabinet.Reconnect();
        cabinet.Pass(60);
        Assert.Equal(onAnOrdinaryDay, SumOfPrices(cabinet));
    }

    [Theory]
    [InlineData("tttt", false)]
    [InlineData("tttt 1 2", false)]
    [InlineData("tttt a later release's words", false)]
    [InlineData("tttt -1 2 3 4", false)]
    [InlineData("tttt 1000000 2 3 4", false)]
    [InlineData("tttt 1 2 3 1000", false)]
    [InlineData("tttt 1 2 3 4 and more", true)]
    public void The_bays_of_a_state_count_whatever_follows_them(string fields, bool hasCounts)
    {
        var cabinet = new BenchCabinet(Town);

        cabinet.HearState("b", fields);

        Assert.Equal(BayState.Taken, cabinet.District.StateOf(4));
        Assert.Equal(hasCounts, cabinet.District["b"].LatestState!.Counts is not null);
    }

    [Theory]
    [InlineData(Policy.Adaptive, true)]
    [InlineData(Policy.Trimmed, false)]
    public void Counts_are_in_the_digest_only_where_they_change_prices(Policy policy, bool differs)
    {
        var cabinet = new BenchCabinet(Towns.Street(policy: policy));
        cabinet.HearState("b", "ffff 1 2 3 4");
        ulong before = cabinet.District.Digest;

        cabinet.HearState("b", "ffff 2 2 3 4", sequence: 2);

        Assert.Equal(differs, before != cabinet.District.Digest);
    }

    private static BenchCabinet AfterTwoArrivalsAndADeparture(District? district = null)
    {
        var cabinet = new BenchCabinet(district ?? Town);
        cabinet.Sense("1", Occupancy.Taken);
        cabinet.Sense("2", Occupancy.Taken);
        cabinet.Sense("1", Occupancy.Free);
        return cabinet;
    }

    /// <summary>A failing sensor makes a message go out, and moves no car.</summary>
    private static void SampleAndPublish(BenchCabinet cabinet)
    {
        cabinet.Pass(SampleSeconds);
        cabinet.Sense("4", Occupancy.Unknown);
    }

    private static (int?, int?) CarsIn(StateMessage state) => (state.Counts?.Arrivals, state.Counts?.Departures);

    private static int SumOfPrices(BenchCabinet cabinet) => cabinet.File.BaysOf("a").Sum(bay => cabinet.Price(bay) ?? 0);
}
