using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Tests.Workbench.Replay;

public sealed class StaysFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("2027-03-14 13:05:00", "2027-03-14T14:35")]
    [InlineData("2027-03-15T00:05:00+11:00", "2027-03-14 14:35:00 UTC")]
    [InlineData("14/03/2027 13:05", "14/3/27 2:35 pm")]
    [InlineData("03/14/2027 01:05:00 PM", "3/14/2027 2:35 p.m.")]
    [InlineData("14.03.2027 13.05.00", "14-Mar-2027 14:35")]
    [InlineData("20270314T130500", "March 14 2027 14:35")]
    [InlineData("1805029500", "1805034900000")]
    [InlineData("46460.5451389", "46460,6076389")]
    public void Any_spelling_of_a_time_gives_the_same_driver(string arrival, string departure)
    {
        foreach (byte[] bytes in SavedAs.Every($"Stays of a day\n Bay ID ;START TIME;End time\n\n3;{arrival};{departure}\n"))
        {
            Demand demand = StaysFile
                .Read(_scratch.Write("stays.csv", bytes), DistrictLoader.From(Towns.Street()), new StayColumns())
                .Demand;
            Driver driver = Assert.Single(demand.Drivers);
            Assert.Equal(
                (2, new DateTime(2027, 3, 14, 13, 5, 0), 90),
                (driver.Wanted, (demand.Start + driver.Arrives).UtcDateTime, driver.Stays.TotalMinutes)
            );
        }
    }

    [Fact]
    public void An_id_that_was_saved_as_a_number_still_finds_its_bay()
    {
        string rows = string.Concat("3.0 3E0 ３ 03".Split(' ').Select(id => $"{id},2027-03-01 08:00,2027-03-01 09:00\n"));
        Assert.Equal([2, 2, 2], Read("bay,arrival,departure\n" + rows).Demand.Drivers.Select(driver => driver.Wanted));
    }

    [Fact]
    public void A_date_that_could_be_read_two_ways_needs_a_flag()
    {
        const string Text = "bay,arrival,departure\n1,03/04/2027 08:00,03/04/2027 09:00";
        Assert.Contains("--dates day-first", Assert.Throws<InputException>(() => Read(Text)).Message);
        Assert.Equal((4, 3), (Read(Text, isDayFirst: true).Demand.Start.Month, Read(Text, isDayFirst: false).Demand.Start.Month));
    }

    [Fact]
    public void Overlapping_rows_are_kept_and_the_rest_are_counted_by_reason()
    {
        StaysFile stays = Read(
            """
            bay,arrival,departure
            1,2027-03-01 08:00,2027-03-01 10:00
            1,2027-03-01 09:00,2027-03-01 11:00
            99,2027-03-01 09:00,2027-03-01 11:00
            2,soon,2027-03-01 11:00
            2,2027-03-01 09:00,2027-03-01 09:00
            2,2027-03-01 09:00,1900-01-01 00:00
            """
        );
        Assert.Equal(
            (2, """{"outsideDistrict":1,"unreadableTime":1,"notAfterArrival":2}"""),
            (stays.Demand.Drivers.Count, stays.SetAsideJson().ToJsonString())
        );
    }

    public void Dispose() => _scratch.Dispose();

    private StaysFile Read(string text, bool? isDayFirst = null) =>
        StaysFile.Read(
            _scratch.Write("stays.csv", text),
            DistrictLoader.From(Towns.Street()),
            new StayColumns(IsDayFirst: isDayFirst)
        );
}
