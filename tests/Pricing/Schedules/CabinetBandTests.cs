using System.Globalization;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Schedules;

public class CabinetBandTests
{
    private const int BayOfA = 0;
    private const int BayOfB = 4;
    private const string Schedule = """
        "timeZone": "UTC", "paidHours": [{"from": "08:00", "to": "18:00"}],
        "bands": [{"from": "08:00", "to": "12:00", "base": 150, "cabinets": ["b"]}, {"from": "11:00", "to": "14:00", "base": 300}]
        """;

    private static readonly DistrictFile Town = DistrictLoader.From(Towns.Street().Scheduled(Schedule));

    [Fact]
    public void A_band_that_names_cabinets_holds_only_there_and_the_first_that_holds_wins()
    {
        var layer = new LocalLayer(Town.District);
        (string?, int, int)[] inTurn = [("09:00", 200, 150), ("11:59", 300, 150), ("12:00", 300, 300), (null, 200, 150)];
        foreach ((string? time, int atA, int atB) in inTurn)
        {
            layer.SetTime(time is null ? null : DateTime.Parse($"2027-03-01T{time}", CultureInfo.InvariantCulture), TimeSpan.Zero);
            Assert.Equal(new Rate(atA), layer.Post(BayOfA, steps: 0));
            Assert.Equal(new Rate(atB), layer.Post(BayOfB, steps: 0));
        }
    }

    [Fact]
    public void A_car_that_came_in_free_hours_pays_its_own_cabinets_rate()
    {
        var night = new DateTimeOffset(2027, 3, 1, 6, 0, 0, TimeSpan.Zero);
        var stay = new StayCost(Town.Timetable, night, TimeSpan.FromHours(3));

        Assert.Equal(200, stay.In(BayOfA, new Rate(0)).Amount);
        Assert.Equal(150, stay.In(BayOfB, new Rate(0)).Amount);
    }

    [Theory]
    [InlineData("[\"bb\"]", "tariff.bands[0].cabinets: no bay has the cabinet 'bb'")]
    [InlineData("[]", "tariff.bands[0].cabinets: the list is empty")]
    [InlineData("\"b\"", "tariff.bands[0].cabinets: expected a list")]
    public void A_wrong_list_of_cabinets_is_refused(string list, string complaint)
    {
        var error = Assert.Throws<DistrictException>(() => Towns.Street().Scheduled(Schedule.Replace("[\"b\"]", list)));
        Assert.Contains(complaint, error.Message);
    }

    [Fact]
    public void A_tariff_that_is_kept_for_fewer_cabinets_is_written_without_the_bands_of_those_that_have_gone()
    {
        District smaller = Towns.Street(bays: 4).With(Town.District.Tariff);

        Tariff written = DistrictJson.Parse(DistrictJson.Write(smaller)).Tariff;

        Assert.False(written.HasCabinetBands);
        Assert.Equal(new Rate(200), Terms.At(written, new DateTime(2027, 3, 1, 9, 0, 0), "a").Base);
        Assert.Equal(new Rate(300), Terms.At(written, new DateTime(2027, 3, 1, 11, 0, 0), "a").Base);
    }
}
