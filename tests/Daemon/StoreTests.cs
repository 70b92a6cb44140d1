using System.Text.Json.Nodes;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Platform.Databases;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Daemons;

public sealed class StoreTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void What_was_committed_is_there_after_reopening_and_delivered_events_are_not()
    {
        var stay = new Stay(Guid.NewGuid(), "1", new Rate(215), "AUD", 1000, null);
        using (SqliteStore store = Open())
        {
            store.Commit(
                new Records
                {
                    Stays = { stay },
                    Events = { "one", "two" },
                    Facts = { [Facts.Epoch] = new() { ["epoch"] = 4 } },
                }
            );
            store.Commit(new Records { DeliveredUpTo = 1 });
        }

        using SqliteStore again = Open();
        Assert.Equal([stay], again.Load().Stays);
        Assert.Equal(4, again.Load().Fact(Facts.Epoch).Field("epoch").Whole());
        Assert.Equal([(2, "two")], again.ReadOutbox(0, 10));
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("zeroed")]
    [InlineData("cut")]
    public void A_damaged_file_is_kept_and_replaced(string damage)
    {
        using (SqliteStore store = Open())
            store.Commit(new Records { Events = { new string('x', 20_000) } });
        byte[] whole = File.ReadAllBytes(_scratch["cabinet.db"]);
        byte[] damaged = damage switch
        {
            "empty" => [],
            "zeroed" => new byte[whole.Length],
            _ => whole[..1500],
        };
        _scratch.Write("cabinet.db", damaged);

        using SqliteStore again = Open();
        again.Load();
        again.Commit(new Records { Events = { "new" } });
        Assert.Equal(damaged, File.ReadAllBytes(again.DamagedCopy!));
        Assert.Equal("new", Assert.Single(again.ReadOutbox(0, 10)).Payload);
    }

    [Fact]
    public void A_folder_that_another_daemon_has_open_is_named_as_such()
    {
        using SqliteStore first = Open(),
            second = Open();
        first.Commit(Events(1));
        Assert.Contains("another kerbsided", Assert.Throws<IOException>(second.Load).Message);
    }

    [Fact]
    public void A_later_releases_file_is_left_as_it_is()
    {
        new Database(_scratch["cabinet.db"], version: 2, "CREATE TABLE future (x)", exclusive: true).Dispose();
        byte[] before = File.ReadAllBytes(_scratch["cabinet.db"]);
        using SqliteStore store = Open();
        Assert.Contains("a later release wrote this", Assert.Throws<IOException>(store.Load).Message);
        Assert.Equal(before, File.ReadAllBytes(_scratch["cabinet.db"]));
    }

    [Fact]
    public void The_outbox_holds_thirty_busy_days_and_counts_what_falls_out_past_its_bound()
    {
        const int ThirtyDays = 30 * 40 * 100 * 2;
        using SqliteStore store = Open();
        store.Commit(Events(ThirtyDays));
        Assert.Equal((ThirtyDays, 0), (store.Waiting, store.Dropped));
        store.Commit(Events(new StoreBounds().Events - ThirtyDays + 7));
        store.Dispose();
        Assert.Equal((8, 7), (store.ReadOutbox(0, 1)[0].Number, store.Dropped));
    }

    [Fact]
    public void An_event_is_sent_again_until_it_is_delivered()
    {
        var recorder = new Recorder(new MemoryStore(), "events");
        recorder.Load();
        recorder.Save(Events(3), TimeSpan.Zero);
        Message[] sent = [.. recorder.Send(TimeSpan.Zero)];
        recorder.Delivered(sent[0].Receipt!.Value);
        recorder.Delivered(sent[2].Receipt!.Value);
        recorder.LinkChanged();
        Assert.Equal(["1", "2"], recorder.Send(TimeSpan.Zero).Select(message => message.Text));
    }

    [Fact]
    public void While_the_disk_is_full_events_leave_from_memory_and_the_rest_is_stored_once_it_is_not()
    {
        var disk = new MemoryStore();
        var recorder = new Recorder(disk, "events");
        recorder.Load();
        disk.IsFailing = true;
        recorder.Save(Events(2), TimeSpan.Zero);
        recorder.Delivered(Assert.Single(recorder.Send(TimeSpan.Zero)).Receipt!.Value);
        Assert.NotNull(recorder.Trouble);
        disk.IsFailing = false;
        recorder.Save(new Records(), TimeSpan.FromMinutes(1));
        Assert.Equal((null, "1"), (recorder.Trouble, Assert.Single(disk.ReadOutbox(0, 9)).Payload));
    }

    [Theory]
    [InlineData("cabinet.db", "", "damaged-1")]
    [InlineData("not-a-folder", "not-a-folder/state", "kept only in memory")]
    public async Task A_cabinet_with_a_bad_disk_prices_says_so_and_overtakes_its_old_state(
        string file,
        string folder,
        string fault
    )
    {
        _scratch.Write(file, new byte[4096]);
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.SendAsync(
            "a",
            Topics.State,
            $"1 abc {new DistrictState(DistrictLoader.From(Towns.Street()), null)["a"].Roster} 900 5 dead 0 tttt",
            retained: true
        );
        await using var peer = LiveCabinet.Of("b", broker.Address);
        await Wait.Until(() => peer.Runner.Cabinet.Grove.StateOf(0) == BayState.Taken);

        await using var cabinet = new LiveCabinet(
            LiveCabinet.SettingsOf(Towns.Street(), "a", broker.Address),
            new SqliteStore(_scratch[folder], new())
        );
        await LiveCabinet.AgreeAsync([cabinet, peer]);
        await Wait.Until(() => probe.Faults("a").Contains(fault));
        await probe.ParkAsync("a", "1");
        await Wait.Until(() => probe.Events("a").Length == 1);
        Assert.Contains("$2.", cabinet.Lcd);
    }

    [Fact]
    public void An_event_that_the_broker_refused_is_offered_again()
    {
        var recorder = new Recorder(new MemoryStore(), "events");
        recorder.Load();
        recorder.Save(Events(1), TimeSpan.Zero);
        Assert.Single(recorder.Send(TimeSpan.Zero));
        recorder.Refused(TimeSpan.Zero);
        Assert.Equal([0, 1], new[] { 9, 10 }.Select(second => recorder.Send(TimeSpan.FromSeconds(second)).Count));
    }

    [Fact]
    public void A_disk_that_is_unreadable_at_the_start_is_not_overwritten_and_its_stays_and_closures_are_recalled()
    {
        var first = new Desk();
        first.Cabinet.Bays.Change(first.Cabinet.Bays.Find("2")!, bay => bay.SetClosed(true));
        first.Sense("1", Occupancy.Taken);
        (var recorder, first.Store.IsFailing) = (new Recorder(first.Store, "events"), true);
        var second = new Desk(saved: recorder.Load());
        first.Store.IsFailing = false;
        recorder.Save(new Records { Facts = { [Facts.Bays] = [] } }, TimeSpan.FromMinutes(1));

        second.Cabinet.Recall(recorder.LoadLate(TimeSpan.FromMinutes(1))!, second.Now);
        second.Pass(0);
        Assert.Null(second.Price("2"));
        Assert.Equal(first.Events.Single()["event_session_id"].Text(), Assert.Single(second.Events)["event_session_id"].Text());
    }

    [Fact]
    public void Damage_found_during_a_run_keeps_the_open_stays_and_counts_the_outbox_as_lost()
    {
        using SqliteStore store = Open();
        (var recorder, var stay) = (
            new Recorder(store, "events"),
            new Stay(Guid.NewGuid(), "1", new Rate(215), "AUD", 1000, null)
        );
        recorder.Load();
        recorder.Save(new Records { Stays = { stay }, Events = { "start" } }, TimeSpan.Zero);
        store.Dispose();
        _scratch.Write("cabinet.db", new byte[4096]);
        recorder.Save(Events(1), TimeSpan.Zero);
        recorder.Save(new Records(), TimeSpan.Zero);
        Assert.Equal((stay, 1), (Assert.Single(store.Load().Stays), recorder.Dropped));
    }

    [Fact]
    public void The_deepest_request_that_is_allowed_can_be_audited()
    {
        using SqliteStore store = Open();
        store.Commit(
            new Records { Audit = { new JsonObject { ["request"] = Json.ParseObject("""{"x": [[[[[[[1]]]]]]]}"""u8)! } } }
        );
        Assert.Equal((1, null), (store.Load().Audit.Count, store.DamagedCopy));
    }

    public void Dispose() => _scratch.Dispose();

    private static Records Events(int count)
    {
        var records = new Records();
        records.Events.AddRange(Enumerable.Range(0, count).Select(i => $"{i}"));
        return records;
    }

    private SqliteStore Open() => new(_scratch.Folder, new StoreBounds());
}
