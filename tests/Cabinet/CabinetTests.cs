using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Sensors;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Microsoft.Extensions.Time.Testing;

namespace Kerbside.Tests.Cabinets;

public class CabinetTests
{
    [Fact]
    public void A_peers_cars_raise_the_price_until_that_peer_is_lost_or_silent()
    {
        var desk = new Desk();
        desk.HearState("b", "tttf");
        Assert.True(desk.Price("4") > 200);
        desk.Hear("b", Topics.Status, Topics.Lost);
        Assert.Equal(200, desk.Price("4"));

        // A retained "online" can outlive its client, so it is not trusted without a fresh state.
        desk.Hear("b", Topics.Status, Topics.Online, retained: true);
        desk.Hear("b", Topics.State, $"1 {desk.File.Hash} {desk.Cabinet.Grove["b"].Roster} 1 2 b0 0 tttf", retained: true);
        Assert.True(desk.Price("4") > 200);
        desk.Pass(11 * 60);
        Assert.Equal(
            (Presence.Stale, BayState.Unknown),
            (desk.Cabinet.Grove["b"].PresenceAt(desk.Now.Monotonic), desk.Cabinet.Grove.StateOf(4))
        );
    }

    [Fact]
    public void An_unknown_bay_is_not_offered_and_is_no_scarcity_but_a_closed_one_is()
    {
        var desk = new Desk();
        Array.ForEach(["1", "2", "3"], bay => desk.Sense(bay, Occupancy.Unknown));
        Assert.Equal((null, 200), (desk.Price("3"), desk.Price("4")));
        Array.ForEach(["1", "2", "3"], bay => desk.Cabinet.Bays.Find(bay)!.SetClosed(true));
        desk.Pass(0);
        Assert.True(desk.Price("4") > 200);
    }

    [Fact]
    public void Late_and_repeated_states_change_nothing()
    {
        var desk = new Desk();
        desk.HearState("b", "tttf", epoch: 2, sequence: 5);
        ulong digest = desk.Cabinet.Grove.Digest;
        desk.HearState("b", "ffff", epoch: 2, sequence: 4);
        desk.HearState("b", "ffff", epoch: 1, sequence: 900);
        desk.HearState("b", "tttf", epoch: 2, sequence: 5);
        Assert.Equal(digest, desk.Cabinet.Grove.Digest);
    }

    [Fact]
    public void A_lying_peer_cannot_speak_for_other_bays_or_pass_the_max()
    {
        var desk = new Desk();
        desk.HearState("b", "tttttttt");
        desk.Hear("z", Topics.State, $"{desk.LastState}");
        Assert.Equal((2, 200), (desk.Cabinet.Refused, desk.Price("4")));
        desk.HearState("b", "f999999t999999tf999999");
        Assert.All(desk.Cabinet.Bays.All, bay => Assert.InRange(bay.Posted!.Value.MinorUnits, 200, 900));
    }

    [Theory]
    [InlineData(7u, 3ul)]
    [InlineData(1u, ulong.MaxValue)]
    [InlineData((uint)int.MaxValue, ulong.MaxValue)]
    [InlineData(uint.MaxValue, ulong.MaxValue)]
    public void The_owner_overtakes_its_old_self_or_a_forgery_whatever_the_numbers(uint epoch, ulong sequence)
    {
        var desk = new Desk();
        desk.HearState("a", "tttt", epoch, sequence);
        Assert.Equal("ffff", desk.LastState.Bays);
        Assert.True(desk.LastState.Version.IsAfter(new StateVersion(epoch, sequence)));
    }

    [Fact]
    public void A_peer_on_another_file_counts_only_while_its_bays_are_the_same()
    {
        var desk = new Desk();
        desk.HearState("b", "tttf", hash: "abc");
        Assert.Equal(BayState.Taken, desk.Cabinet.Grove.StateOf(4));
        desk.Hear("b", Topics.State, "1 abc 1234 1 2 b0 0 tttttf");
        Assert.Equal((BayState.Unknown, 200), (desk.Cabinet.Grove.StateOf(4), desk.Price("4")));
    }

    [Fact]
    public void An_unchanged_state_is_repeated_only_every_ten_minutes()
    {
        var desk = new Desk();
        desk.Sent.Clear();
        for (int second = 0; second < 3600; second++)
            desk.Pass(1);
        Assert.Equal(6, desk.Sent.Count);
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(11, false)]
    public void A_driver_pays_the_lowest_rate_of_the_grace_and_keeps_it(int secondsAfterRise, bool paysOld)
    {
        var desk = new Desk();
        desk.Pass(60);
        desk.HearState("b", "tttf");
        var rate = new Rate(paysOld ? 200 : desk.Price("4")!.Value);
        desk.Pass(secondsAfterRise);
        desk.Sense("4", Occupancy.Taken);
        desk.HearState("b", "ffff", sequence: 2);
        desk.Sense("4", Occupancy.Unknown);
        desk.Sense("4", Occupancy.Taken);
        Assert.Equal(rate, desk.Cabinet.LockedRate("4"));
        Assert.Equal($"{rate.MinorUnits}", Assert.Single(desk.Events)["custom_attributes"]!["rate"].Text());
    }

    [Fact]
    public void A_stay_a_closure_and_the_averages_outlive_a_restart()
    {
        var first = new Desk(Towns.Street(bays: 12));
        first.HearState("b", "tttt");
        first.Pass(20);
        first.Sense("4", Occupancy.Taken);
        first.Cabinet.Bays.Change(first.Cabinet.Bays.Find("1")!, bay => bay.SetClosed(true));
        for (ulong sample = 2; sample < 40; sample++)
        {
            first.HearState("b", "tttt", sequence: sample);
            first.Pass(360);
        }

        var second = new Desk(first.File.District, first.Store.Load(), sensesFree: false);
        Array.ForEach(["1", "2", "3"], bay => second.Sense(bay, Occupancy.Free));
        second.Sense("4", Occupancy.Taken);
        Assert.Matches(@"\d", second.LastState.Bays);
        Assert.Equal(
            (first.LastState.Bays, first.Cabinet.LockedRate("4")),
            (second.LastState.Bays, second.Cabinet.LockedRate("4"))
        );
        Assert.True(second.LastState.Version.IsAfter(first.LastState.Version));
        second.Sense("4", Occupancy.Free);
        Assert.Equal(first.Events.Single()["event_session_id"].Text(), Assert.Single(second.Events)["event_session_id"].Text());
    }

    [Fact]
    public void A_clock_set_back_two_weeks_makes_no_negative_stay_and_posts_the_cautious_terms()
    {
        var desk = new Desk(Towns.Street().Scheduled(Towns.Schedule));
        Assert.Equal(400, desk.Price("1"));
        desk.Sense("1", Occupancy.Taken);
        desk.Now = desk.Now with { Wall = desk.Now.Wall.AddDays(-14), IsTrusted = false };
        desk.Sense("1", Occupancy.Free);
        Assert.Equal(100, desk.Price("1"));
        Assert.True(desk.Events[1]["event_time"].Whole() > desk.Events[0]["event_time"].Whole());
        Assert.Equal("estimated", desk.Events[1]["custom_attributes"]!["time"].Text());
    }

    [Fact]
    public void A_clock_is_trusted_only_once_it_is_set_or_past_the_last_time_saved()
    {
        var time = new FakeTimeProvider(new DateTimeOffset(2027, 3, 1, 0, 0, 0, TimeSpan.Zero));
        (long saved, bool isSet) = (time.GetUtcNow().AddDays(14).ToUnixTimeMilliseconds(), false);
        TrustedClock[] clocks =
        [
            new(time, ClockSource.System, saved, () => false),
            new(time, ClockSource.Timesyncd, saved, () => isSet),
        ];
        Assert.Equal([false, false], Trust());
        time.Advance(TimeSpan.FromDays(15));
        Assert.Equal([true, false], Trust());
        isSet = true;
        time.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal([true, true], Trust());

        // A wrong time is never saved, or the next start would believe it.
        var records = new Records { Facts = { [Facts.Run] = new() { ["time"] = saved } } };
        new RunRecord(records).AddTo(
            records,
            new Baselines(),
            RunRecord.Running,
            new Moment(TimeSpan.Zero, DateTimeOffset.UnixEpoch, IsTrusted: false)
        );
        Assert.Equal(saved, new RunRecord(records).LastSaved);

        bool[] Trust() => [.. clocks.Select(clock => clock.Now().IsTrusted)];
    }

    [Fact]
    public void A_closure_timed_on_a_wrong_clock_does_not_end_when_the_clock_is_set()
    {
        Moment now = new Desk().Now;
        var expiry = Expiry.After(TimeSpan.FromHours(2), now with { Wall = now.Wall.AddDays(-14), IsTrusted = false });
        Assert.False(Expiry.Restore(expiry.Save(now), now)!.Value.HasPassed(now));
    }

    [Fact]
    public void An_override_lapses_even_if_the_clock_is_set_back()
    {
        var desk = new Desk();
        desk.Cabinet.Bays.Find("1")!.Override = (new Rate(500), Expiry.After(TimeSpan.FromMinutes(1), desk.Now));
        desk.Now = desk.Now with { Wall = desk.Now.Wall.AddDays(-1) };
        desk.Pass(59);
        Assert.Equal(500, desk.Price("1"));
        desk.Pass(1);
        Assert.Equal(200, desk.Price("1"));
    }
}
