using Kerbside.CabinetMachine.Saved;
using Kerbside.Controller.Storage;
using Kerbside.Platform.Databases;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Events;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Daemons;

/// <summary>A car parks before an upgrade and leaves during its trial, in which another parks.</summary>
public sealed class FallbackTests : IDisposable
{
    private static readonly Stay First = new(Guid.NewGuid(), "1", new Rate(215), "AUD", 1000, null);
    private static readonly Stay Second = new(Guid.NewGuid(), "2", new Rate(230), "AUD", 3000, null);

    private readonly Scratch _scratch = new();

    public FallbackTests()
    {
        Commit(new Records { Stays = { First }, Events = { Event("old", 1) } });
        _scratch.Write("fallback/cabinet.db", File.ReadAllBytes(StorePath));
        Commit(new Records { Stays = { First with { Departed = 2000 } }, Events = { Event("new", 1) } });
        File.AppendAllText(_scratch["fallback/journal"], "\n{\"stays\": [{\"torn by a power c");
        Commit(new Records { Stays = { Second }, Events = { Event("new", 2) }, Facts = { ["epoch"] = """{"epoch":7}""" } });
    }

    private string StorePath => _scratch["cabinet.db"];

    [Theory]
    [InlineData("PRAGMA user_version = 99")]
    [InlineData("DROP TABLE open_stays")]
    [InlineData("zeroed")]
    [InlineData("deleted")]
    public void A_store_that_the_old_version_cannot_open_gives_way_to_the_copy_with_all_that_was_written_since(string damage)
    {
        Damage(damage);
        HandBack();

        AssertNothingIsLost();
        Assert.Equal(damage != "deleted", File.Exists(_scratch[Fallback.AbandonedName]));
        Assert.False(Directory.Exists(_scratch["fallback"]));
    }

    [Fact]
    public void A_store_that_it_can_open_is_kept()
    {
        HandBack();

        AssertNothingIsLost();
        Assert.False(File.Exists(_scratch[Fallback.AbandonedName]));
    }

    [Fact]
    public void The_copy_is_taken_although_the_new_version_has_replaced_a_damaged_store_with_a_sound_and_empty_one()
    {
        Damage("zeroed");
        Commit(new Records { Audit = { "{}" } });
        Assert.True(File.Exists(_scratch["fallback/cabinet.db"]));

        HandBack();

        AssertNothingIsLost();
    }

    [Fact]
    public void A_copy_that_cannot_be_moved_yet_is_kept_for_the_next_try()
    {
        Damage("PRAGMA user_version = 99");
        HandBack();
        Directory.CreateDirectory(_scratch[Fallback.AbandonedName]);
        using (var store = new SqliteStore(_scratch.Folder))
            Assert.ThrowsAny<IOException>(store.Load);

        Directory.Delete(_scratch[Fallback.AbandonedName]);

        AssertNothingIsLost();
    }

    [Fact]
    public void A_power_cut_before_the_copy_is_moved_repeats_nothing()
    {
        Damage("PRAGMA user_version = 99");
        byte[] journal = File.ReadAllBytes(_scratch["fallback/journal"]);
        HandBack();
        AssertNothingIsLost();

        _scratch.Write("fallback/journal", journal);
        File.Move(StorePath, _scratch["fallback/cabinet.db"]);
        HandBack();

        AssertNothingIsLost();
    }

    [Fact]
    public void The_journal_keeps_the_form_that_earlier_versions_read()
    {
        string stay = $$"""{"id":"{{Second.Id}}","bay":"2","rate":{"minorUnits":230},"currency":"AUD","arrived":3000}""";
        const string Events = """[{"number":{"series":"new","count":2},"payload":"new 2"}]""";
        string line = $$"""{"facts":{"epoch":"{\"epoch\":7}"},"stays":[{{stay}}],"events":{{Events}},"audit":[]}""";

        Assert.Equal(line, File.ReadAllLines(_scratch["fallback/journal"])[^1]);
    }

    public void Dispose() => _scratch.Dispose();

    private static NumberedEvent Event(string series, int count) => new(new EventNumber(series, count), $"{series} {count}");

    private void HandBack() => _scratch.Write("fallback/handed-back", "");

    private void Commit(Records records)
    {
        using var store = new SqliteStore(_scratch.Folder);
        store.Load();
        store.Commit(records);
    }

    private void Damage(string how)
    {
        if (how == "deleted")
        {
            File.Delete(StorePath);
        }
        else if (how == "zeroed")
        {
            File.WriteAllBytes(StorePath, new byte[4096]);
        }
        else
        {
            using var database = new Database(StorePath, CabinetSchema.Formats, exclusive: true);
            database.Run(how);
        }
    }

    private void AssertNothingIsLost()
    {
        using var store = new SqliteStore(_scratch.Folder);
        Records saved = store.Load();
        Assert.Equal([Second], saved.Stays);
        Assert.Equal(new SavedEpoch(7), saved.Get(FactKeys.Epoch));
        Assert.Equal([Event("old", 1), Event("new", 1), Event("new", 2)], store.ReadOutbox(0, 10).Select(each => each.Event));
    }
}
