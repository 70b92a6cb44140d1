using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Fleet.Publishing.Differences;

namespace Kerbside.Tests.Workbench.Fleet;

public class DifferenceTests
{
    private static readonly District Town = Towns.Street().Scheduled(Towns.Schedule);

    [Theory]
    [InlineData("\"base\": 200", "\"base\": 20", "base $2.00 → $0.20 (10% of it)")]
    [InlineData("\"max\": 900", "\"min\": 50, \"max\": 900", "min none → $0.50")]
    [InlineData("\"max\": 900", "\"max\": 900, \"maxStayMinutes\": 1", "longest stay none → 1 minute")]
    [InlineData("\"base\":400", "\"base\":450", "Mon-Fri, Sun 12:00-14:00 at every cabinet: base $4.00 → $4.50")]
    [InlineData("\"max\":500", "\"max\":600", "Mon-Fri, Sun 12:00-14:00 at every cabinet: max $5.00 → $6.00")]
    [InlineData("2027-01-26", "2027-01-27", "free days [2027-01-26] → [2027-01-27]")]
    [InlineData("\"max\":250", "\"max\":260", "events [2027-03-03 11:00-13:00 max $2.50] → [2027-03-03 11:00-13:00 max $2.60]")]
    [InlineData("Australia/Melbourne", "Australia/Perth", "time zone Australia/Melbourne → Australia/Perth")]
    [InlineData("\"minHold\": 60", "\"minHold\": 30", "minHold 60 s → 30 s")]
    [InlineData("trimmed", "flat", "policy trimmed → flat")]
    [InlineData("\"at\": \"p3\"", "\"at\": \"p3\", \"fixedRate\": 0", "fixed rate none → $0.00 in 1 bay: 3")]
    [InlineData("\"at\": \"p3\"", "\"at\": \"p2\"", "1 bay moved: 3")]
    public void One_edit_is_one_line(string oldText, string newText, string line) =>
        Assert.Equal([line], Between(Town, Town.Edited(oldText, newText)));

    [Fact]
    public void Bays_that_come_go_or_change_cabinet_are_told_with_the_wiring_that_they_spoil()
    {
        string[] lines = Between(Towns.Street(), Towns.Street(bays: 20, perCabinet: 5));

        Assert.Contains("12 bays added: 9, 10, 11, 12, 13, 14, 15, 16 and 4 more", lines);
        Assert.Contains("2 cabinets added, to be provisioned and wired: c, d", lines);
        Assert.Contains("cabinet a needs wiring for 1 new bay (5)", lines);
        Assert.Contains("cabinet b loses the wiring of 1 bay (5), and needs wiring for 2 new bays (9, 10)", lines);
        Assert.Contains("1 cabinet removed, and charging until switched off: b", Between(Towns.Street(), Towns.Street(bays: 4)));
    }

    [Fact]
    public void Among_many_changes_by_time_of_day_the_slip_comes_first()
    {
        IEnumerable<string> bands = Enumerable.Range(0, 20).Select(BandAt);
        District sloppy = Towns.Street().Scheduled($"\"timeZone\": \"UTC\", \"bands\": [{string.Join(',', bands)}]");

        string[] lines = Between(Towns.Street().Scheduled("\"timeZone\": \"UTC\""), sloppy);

        Assert.Equal("Mon-Sun 17:00-18:00 at a: base $2.00 → $8.50 (4.3 times as much)", lines[0]);
        Assert.Equal("8 more changes by time of day, none larger", lines[^1]);

        static string BandAt(int hour) =>
            $$"""{"from": "{{hour}}:00", "to": "{{hour + 1}}:00", "base": {{RateAt(hour)}}, "cabinets": ["a"]}""";

        static int RateAt(int hour) => hour == 17 ? 850 : 205 + hour;
    }

    private static string[] Between(District before, District after) =>
        FileDifferences.Between(DistrictLoader.From(before), DistrictLoader.From(after));
}
