using Kerbside.CabinetMachine.Exchange;
using Kerbside.Domain.Bays;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Tests.CabinetRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Cabinets;

public class ScheduledFileTests
{
    private const int Hour = 3600;

    private static readonly DateTimeOffset InAnHour = ManualClock.Start.AddHours(1);

    [Fact]
    public void A_cabinet_stores_the_file_early_and_switches_at_its_time_with_no_broker_and_after_a_power_cut()
    {
        BenchCabinet first = Scheduled();
        Assert.Equal(InAnHour.ToUnixTimeMilliseconds(), first.LastHealth.Next!.At);
        Assert.Empty(first.Link.Fetching);

        BenchCabinet cabinet = first.AfterDark(600);
        cabinet.Give(new Input.Disconnected("no signal"));
        cabinet.Pass(Hour - 601);
        Assert.Equal(200, cabinet.Price("1"));
        cabinet.Sense("2", Occupancy.Taken);
        int? locked = cabinet.Shown("2").MinorUnits;
        cabinet.Pass(1);

        Assert.Equal(300, BaseOf(cabinet));
        Assert.Equal(locked, cabinet.Shown("2").MinorUnits);
        cabinet.Reconnect();
        Assert.True(cabinet.LastHealth is { Ok: true, Next: null, Revision: 5 });
        AuditEntry entry = Assert.Single(cabinet.Do<AuditReport>("audit").Entries);
        Assert.Equal(("schedule", Senders.Operator), (entry.Command, entry.Sender));
        Assert.Equal("ana", Payload.Json.Read<DistrictChange>(entry.Data)!.By);
    }

    [Fact]
    public void One_that_was_dark_at_the_time_starts_under_the_new_file() =>
        Assert.Equal(300, Scheduled().AfterDark(2 * Hour).Price("1"));

    [Fact]
    public void A_clock_that_is_not_trusted_moves_nothing_in_either_direction()
    {
        BenchCabinet doubting = Scheduled().AfterDark(2 * Hour, clockError: 60);
        doubting.Pass(Hour);
        Assert.Equal(200, doubting.Price("1"));

        doubting.SetClockRight();
        doubting.Pass(1);
        Assert.Equal(300, doubting.Price("1"));
        Assert.Equal(300, doubting.AfterDark(60, clockError: -100 * Hour).Price("1"));
    }

    [Fact]
    public void Publishing_the_same_file_at_once_switches_a_doubting_cabinet_with_no_download()
    {
        BenchCabinet doubting = Scheduled().AfterDark(2 * Hour, clockError: 60);

        doubting.Hear(OfferOf(WithBase(300), revision: 6));

        Assert.Equal(300, doubting.Price("1"));
    }

    [Fact]
    public void A_trusted_clock_that_was_ahead_takes_the_file_back_until_its_true_time()
    {
        BenchCabinet cabinet = Scheduled();
        cabinet.Clock.WallError = TimeSpan.FromDays(400);
        cabinet.Pass(1);
        Assert.Equal(300, cabinet.Price("1"));

        cabinet.SetClockRight();
        cabinet.Pass(1);
        Assert.Equal(200, cabinet.Price("1"));
        cabinet.Pass(Hour);
        Assert.Equal(300, cabinet.Price("1"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2 * Hour)]
    public void A_later_offer_cancels_it_even_if_that_is_heard_late_and_a_restored_broker_cannot_bring_it_back(int heardAfter)
    {
        BenchCabinet cabinet = Scheduled();
        cabinet.Pass(heardAfter);

        cabinet.Hear(OfferOf(WithBase(200), revision: 6));
        Assert.Null(cabinet.LastHealth.Next);

        BenchCabinet restarted = cabinet.AfterDark(2 * Hour);
        restarted.Schedule(WithBase(300), revision: 5, InAnHour);
        Assert.Equal(200, restarted.Price("1"));
    }

    [Fact]
    public void It_is_cancelled_as_soon_as_another_file_is_on_offer_though_that_never_comes()
    {
        BenchCabinet cabinet = Scheduled();

        cabinet.Hear(OfferOf(WithBase(250), revision: 6));

        Assert.Equal(200, cabinet.AfterDark(2 * Hour).Price("1"));
    }

    [Fact]
    public void A_file_that_will_not_do_is_a_fault_long_before_its_time()
    {
        var cabinet = new BenchCabinet();
        cabinet.Schedule(Towns.Street(id: "city"), revision: 5, InAnHour);
        Assert.Contains("a scheduled one was refused", Assert.Single(cabinet.LastHealth.Faults).Problem);

        cabinet.Publish(WithBase(210), revision: 6);
        Assert.True(cabinet.LastHealth.Ok);
    }

    [Fact]
    public void A_cabinet_that_the_scheduled_file_adds_is_well_once_that_has_begun_though_the_standing_file_lacks_it()
    {
        BenchCabinet cabinet = Scheduled();
        cabinet.Publish(Towns.Street().WithBays((bay, _) => bay with { Cabinet = "b" }), revision: 4);
        Assert.False(cabinet.LastHealth.Ok);

        cabinet.Pass(Hour);

        Assert.True(cabinet.LastHealth.Ok);
    }

    [Fact]
    public void A_disk_that_is_read_late_brings_the_schedule_back()
    {
        BenchCabinet first = Scheduled();
        first.Store.IsFailing = true;
        BenchCabinet second = first.AfterDark(2 * Hour);
        Assert.Equal(200, second.Price("1"));

        first.Store.IsFailing = false;
        second.Pass(60);
        Assert.Equal(300, second.Price("1"));
    }

    [Fact]
    public void A_cabinet_that_is_kept_to_its_disk_takes_none()
    {
        BenchCabinet alone = Scheduled()
            .AfterDark(2 * Hour, clockError: 0, host => host.Setup = host.Setup with { TakesPublishedFiles = false });
        alone.Schedule(WithBase(310), revision: 6, InAnHour);
        Assert.Equal(200, alone.Price("1"));
    }

    /// <summary>The office sends what <c>publish</c> does. The cabinet hears only now and then, in either order.</summary>
    [Fact]
    public void Whatever_it_has_missed_a_cabinet_that_has_heard_the_broker_ends_under_the_file_that_is_due()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new SeededRandom(seed);
            var office = new Office();
            var cabinet = new BenchCabinet();
            for (int step = 0; step < 25; step++)
            {
                DateTimeOffset now = cabinet.Clock.GetUtcNow();
                int rate = 200 + (10 * random.NextIndex(4));
                int choice = random.NextIndex(7);
                if (choice == 0)
                    office.Publish(rate);
                else if (choice == 1)
                    office.Publish(office.DueAt(now));
                else if (choice == 2)
                    office.Schedule(rate, now, now.AddHours(1 + random.NextIndex(2)));
                else if (choice == 3)
                    cabinet = cabinet.AfterDark(Hour * random.NextIndex(2));
                else if (choice == 4)
                    cabinet.Pass(Hour);
                else
                    HearAndCheck(cabinet, office, isNextFirst: choice == 5, seed);
            }
        }
    }

    private static void HearAndCheck(BenchCabinet cabinet, Office office, bool isNextFirst, int seed)
    {
        office.Tell(cabinet, isNextFirst);
        DateTimeOffset now = cabinet.Clock.GetUtcNow();
        Assert.True(BaseOf(cabinet) == office.DueAt(now), $"seed {seed}");
        Assert.True(cabinet.Do<StatusReport>("status").Next is not null == office.IsOneToCome(now), $"seed {seed}");
    }

    private static BenchCabinet Scheduled()
    {
        var cabinet = new BenchCabinet();
        cabinet.Schedule(WithBase(300), revision: 5, InAnHour);
        return cabinet;
    }

    private static int BaseOf(BenchCabinet cabinet) => cabinet.District.File.District.Tariff.Base.MinorUnits;

    private static District WithBase(int rate) => Towns.Street().WithBase(rate);

    private static Message OfferOf(District district, long revision) =>
        new(new Topics("town").Offer, Payload.Json.Write(new DistrictOffer(revision, DistrictLoader.From(district).Hash)));

    private sealed class Office
    {
        private int _revision;
        private (int Rate, int Revision)? _standing;
        private (int Rate, int Revision, DateTimeOffset At)? _next;

        public bool IsOneToCome(DateTimeOffset now) => _next?.At > now;

        public int DueAt(DateTimeOffset now) => _next?.At <= now ? _next.Value.Rate : _standing?.Rate ?? 200;

        public void Publish(int rate)
        {
            _standing = (rate, ++_revision);
            _next = null;
        }

        public void Schedule(int rate, DateTimeOffset now, DateTimeOffset at)
        {
            if (_next is not null)
                Publish(DueAt(now));
            _next = (rate, ++_revision, at);
        }

        public void Tell(BenchCabinet cabinet, bool isNextFirst)
        {
            if (isNextFirst)
                TellNext(cabinet);
            if (_standing is var (rate, revision))
                cabinet.Publish(WithBase(rate), revision);
            TellNext(cabinet);
        }

        private void TellNext(BenchCabinet cabinet)
        {
            if (_next is var (rate, revision, at))
                cabinet.Schedule(WithBase(rate), revision, at);
        }
    }
}
