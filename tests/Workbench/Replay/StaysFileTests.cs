using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Tests.Workbench.Replay;

public sealed class StaysFileTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly DistrictFile _town = DistrictLoader.From(Towns.Street());

    [Theory]
    [InlineData("2027-03-14 13:05:00", "2027-03-14T14:35")]
    [InlineData("2027-03-15T00:05:00+11:00", "2027-03-14 14:35:00 UTC")]
    [InlineData("14/03/2027 13:05", "14/3/27 2:35 pm")]
    [InlineData("03/14/2027 01:05:00 PM", "3/14/2027 2:35 p.m.")]
    [InlineData("14.03.2027 13.05.00", "14-Mar-2027 14:35")]
    [InlineData("20270314T130500", "March 14 2027 14:35")]
    [InlineData("1805029500", "1805034900000")]
    [InlineData("46460.5451389", "46460,6076389")]
    public void Any_spelling_of_a_time_gives_the_same_motorist(string arrival, string departure)
    {
        string text = $"Stays of a day\n Bay ID ;START TIME;End time\n\n3;{arrival};{departure}\n";
        foreach (byte[] bytes in SavedAs.Every(text))
        {
            string path = _scratch.Write("stays.csv", bytes);

            Demand demand = StaysFile.Read(path, _town, new StayColumns()).Demand;

            Motorist motorist = Assert.Single(demand.Motorists);
            Assert.Equal(2, motorist.WantedBay);
            Assert.Equal(new DateTime(2027, 3, 14, 13, 5, 0), (demand.Start + motorist.Arrival).UtcDateTime);
            Assert.Equal(TimeSpan.FromMinutes(90), motorist.Stay);
        }
    }

    [Fact]
    public void An_id_that_was_saved_as_a_number_still_finds_its_bay_but_a_leading_zero_makes_another_id()
    {
        StaysFile stays = Read(
            """
            bay,arrival,departure
            3.0,2027-03-01 08:00,2027-03-01 09:00
            3E0,2027-03-01 08:00,2027-03-01 09:00
            ３,2027-03-01 08:00,2027-03-01 09:00
            03,2027-03-01 08:00,2027-03-01 09:00
            """
        );

        Assert.Equal([2, 2, 2], stays.Demand.Motorists.Select(motorist => motorist.WantedBay));
    }

    [Fact]
    public void A_date_that_could_be_read_two_ways_needs_a_flag()
    {
        const string Text = "bay,arrival,departure\n1,03/04/2027 08:00,03/04/2027 09:00";

        InputException error = Assert.Throws<InputException>(() => Read(Text));

        Assert.Contains("--dates day-first", error.Message);
        Assert.Equal(4, Read(Text, isDayFirst: true).Demand.Start.Month);
        Assert.Equal(3, Read(Text, isDayFirst: false).Demand.Start.Month);
    }

    [Theory]
    [InlineData("bay,date,in,out\n1,2027-03-01,08:00,09:00", 1)]
    [InlineData("bay,end date,start date,start time,end time\n1,2027-03-02,2027-03-01,08:00,09:00", 25)]
    public void Dates_may_have_columns_of_their_own(string text, int hours)
    {
        Demand demand = Read(text).Demand;

        Assert.Equal(new DateTime(2027, 3, 1, 8, 0, 0), demand.Start.DateTime);
        Assert.Equal(TimeSpan.FromHours(hours), Assert.Single(demand.Motorists).Stay);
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

        Assert.Equal(2, stays.Demand.Motorists.Count);
        Assert.Equal(
            """{"outsideDistrict":1,"unreadableTime":1,"notAfterArrival":2,"noVehicle":0,"unpaired":0}""",
            JsonOutput.OneLine(stays.SetAside, ReplayJson.Default.SetAsideRows)
        );
    }

    public void Dispose() => _scratch.Dispose();

    private StaysFile Read(string text, bool? isDayFirst = null)
    {
        string path = _scratch.Write("stays.csv", text);
        return StaysFile.Read(path, _town, new StayColumns(IsDayFirst: isDayFirst));
    }
}
