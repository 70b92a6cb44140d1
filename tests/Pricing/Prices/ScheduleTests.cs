using System.Globalization;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Pricing.Stages;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Prices;

public class ScheduleTests
{
    private static readonly DistrictFile Town = DistrictLoader.From(Towns.Street().Scheduled(Towns.Schedule));

    [Theory]
    [InlineData("2027-03-01T09:00+11:00", 350)]
    [InlineData("2027-03-01T07:29+11:00", 0)]
    [InlineData("2027-03-01T07:30+11:00", 250)]
    [InlineData("2027-03-01T12:00+11:00", 500)]
    [InlineData("2027-03-01T18:30+11:00", 0)]
    [InlineData("2027-03-03T12:30+11:00", 250)]
    [InlineData("2027-03-06T01:59+11:00", 350)]
    [InlineData("2027-03-06T09:00+11:00", 0)]
    [InlineData("2027-01-26T09:00+11:00", 0)]
    [InlineData("2027-04-03T20:45Z", 0)] // The clocks went back that night, so this is 06:45.
    [InlineData("2027-04-03T21:45Z", 250)]
    [InlineData("2027-10-02T20:45Z", 250)] // They went forward, so this is 07:45.
    public void The_tariff_follows_local_time(string time, int price)
    {
        var layer = new LocalLayer(Town.District);
        layer.SetTime(Town.LocalTime(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture)), TimeSpan.Zero);
        Assert.Equal(new Rate(price), layer.Post(0, steps: 30));
        Assert.Equal(price, layer.Explain(0, RatePart.OfEveryStage(20, 12, -3, 4, -3)).Sum(part => part.MinorUnits));
    }

    [Fact]
    public void With_no_trusted_clock_parking_is_paid_at_the_lowest_base_and_max()
    {
        var terms = Terms.At(Town.District.Tariff, null);

        Assert.True(terms.IsPaid);
        Assert.Equal(new Rate(100), terms.Base);
        Assert.Equal(new Rate(300), terms.Max);
    }

    [Fact]
    public void A_price_may_fall_at_once_but_rises_only_after_the_hold()
    {
        var layer = new LocalLayer(Town.District);
        (int Second, int Steps)[] wishes = [(0, 2), (59, 4), (60, 4), (61, 1), (120, 9), (121, 9)];
        Assert.Equal(
            [210, 210, 220, 205, 205, 245],
            wishes.Select(wish =>
            {
                layer.SetTime(new DateTime(2027, 3, 1, 9, 0, 0), TimeSpan.FromSeconds(wish.Second));
                return layer.Post(0, wish.Steps)!.Value.MinorUnits;
            })
        );
    }
}
