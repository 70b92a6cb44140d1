using Kerbside.CabinetMachine.Exchange;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Tests.CabinetRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Cabinets;

public class DistrictChangeTests
{
    [Fact]
    public void An_older_offer_never_rolls_the_tariff_back_even_after_a_restart()
    {
        var first = new BenchCabinet();
        first.Publish(WithBase(220), revision: 2);
        first.Publish(WithBase(210), revision: 1);
        Assert.Equal(220, first.Price("1"));
        Assert.Empty(first.Link.Fetching);

        var second = new BenchCabinet(store: first.Store);
        second.Publish(WithBase(210), revision: 1);
        Assert.Equal(220, second.Price("1"));
    }

    [Theory]
    [InlineData(1, 220)]
    [InlineData(3, 210)]
    public void A_disk_that_is_read_late_brings_its_tariff_back_unless_a_later_one_has_come(int offered, int price)
    {
        var first = new BenchCabinet();
        first.Publish(WithBase(220), revision: 2);
        first.Store.IsFailing = true;
        var second = new BenchCabinet(store: first.Store);
        second.Publish(WithBase(210), offered);

        first.Store.IsFailing = false;
        second.Pass(60);
        Assert.Equal(price, second.Price("1"));
        Assert.Equal(price, new BenchCabinet(store: first.Store).Price("1"));
    }

    [Fact]
    public void A_later_file_that_was_refused_does_not_keep_the_disks_tariff_away()
    {
        var first = new BenchCabinet();
        first.Publish(WithBase(220), revision: 5);
        first.Store.IsFailing = true;
        var second = new BenchCabinet(store: first.Store);
        second.Publish(Towns.Street(id: "city"), revision: 6);

        first.Store.IsFailing = false;
        second.Pass(60);
        Assert.Equal(220, second.Price("1"));
        Assert.Contains("refused", Assert.Single(second.LastHealth.Faults).Problem);
        Assert.Equal("recall", second.Do<AuditReport>("audit").Entries[^1].Command);
    }

    [Fact]
    public void The_cabinets_own_file_wins_once_it_is_changed()
    {
        var cabinet = new BenchCabinet();
        cabinet.Publish(WithBase(220), revision: 1);
        cabinet.Give(new Input.Reloaded(cabinet.File));
        Assert.Equal(220, cabinet.Price("1"));

        cabinet.Give(new Input.Reloaded(DistrictLoader.From(WithBase(205))));
        cabinet.Publish(WithBase(220), revision: 1);
        Assert.Equal(205, cabinet.Price("1"));
        Assert.Equal(["publish", "reload"], cabinet.Do<AuditReport>("audit").Entries.Select(entry => entry.Command));
    }

    [Fact]
    public void A_refused_file_is_a_fault_until_another_is_taken_up()
    {
        var cabinet = new BenchCabinet();
        District elsewhere = Towns.Street(id: "city");
        cabinet.Publish(elsewhere, revision: 1);

        // A file can come twice, if it is published again just as it is fetched.
        cabinet.Hear(new Message(new Topics("town").File, DistrictJson.Write(elsewhere)));
        Assert.Contains("is for district 'city'", Assert.Single(cabinet.LastHealth.Faults).Problem);

        cabinet.Publish(WithBase(220), revision: 2);
        Assert.True(cabinet.LastHealth.Ok);
    }

    private static District WithBase(int rate) => Towns.Street().Edited("\"base\": 200", $"\"base\": {rate}");
}
