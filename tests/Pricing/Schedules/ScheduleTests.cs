using System.Globalization;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Pricing.Stages;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Schedules;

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
        var instant = DateTimeOffset.Parse(time, CultureInfo.InvariantCulture);
        IReadOnlyList<RatePart> thirtySteps = RatePart.OfEveryStage(
            demandNow: 20,
            demandAverage: 12,
            turnover: null,
            envelope: -3,
            steering: 4,
            trim: -3
        );

        layer.SetTime(Town.LocalTime(instant), TimeSpan.Zero);

        Assert.Equal(new Rate(price), layer.Post(bay: 0, steps: 30));
        Assert.Equal(price, layer.Explain(bay: 0, thirtySteps).Sum(part => part.MinorUnits));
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

        Assert.Equal(210, Post(layer, second: 0, steps: 2));
        Assert.Equal(210, Post(layer, second: 59, steps: 4));
        Assert.Equal(220, Post(layer, second: 60, steps: 4));
        Assert.Equal(205, Post(layer, second: 61, steps: 1));
        Assert.Equal(205, Post(layer, second: 120, steps: 9));
        Assert.Equal(245, Post(layer, second: 121, steps: 9));
    }

    private static int? Post(LocalLayer layer, int second, int steps)
    {
        var mondayMorning = new DateTime(2027, 3, 1, 9, 0, 0);
        layer.SetTime(mondayMorning, TimeSpan.FromSeconds(second));
        return layer.Post(bay: 0, steps)?.MinorUnits;
    }
}
