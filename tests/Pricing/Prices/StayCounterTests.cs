using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Prices;

public class StayCounterTests
{
    private static readonly District Street = Towns.Street(bays: 12, perCabinet: 12, Policy.Adaptive);

    private readonly StayCounter _counter = new(Street, Street.Segments[0]);
    private TimeSpan _now;

    [Fact]
    public void The_counts_fade_to_37_per_cent_in_half_an_hour()
    {
        Count(arrivals: 1000, departures: 500, surchargeSteps: 3);
        Sample(times: 1);
        Assert.Equal((1000, 500, 3000), PublishedSums());

        Sample(times: 5);

        Assert.Equal((368, 184, 3 * 368), PublishedSums());
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1, 8)]
    [InlineData(6, 20)]
    public void The_turnover_factor_settles_at_the_root_of_arrivals_over_bays(int arrivalsPerSample, int tenths)
    {
        for (int sample = 0; sample < 300; sample++)
        {
            Count(arrivalsPerSample);
            Sample(times: 1);
        }

        Assert.Equal(tenths, _counter.Published.TurnoverTenths);
    }

    [Fact]
    public void A_new_counter_publishes_what_a_new_pricer_assumes()
    {
        var pricer = new Pricer(Street);
        pricer.SetAverage(0, 100);
        pricer.SetTaken(1, true);
        int?[] assumed = pricer.AllPrices();

        pricer.SetCounts(0, _counter.Published);

        Assert.Equal(assumed, pricer.AllPrices());
    }

    [Fact]
    public void Changed_counts_wait_for_a_message_that_goes_out_anyway()
    {
        Count(arrivals: 9);
        _counter.Sample();

        _counter.Publish(haveBaysChanged: false, TimeSpan.FromMinutes(9));
        Assert.Equal(0, _counter.Published.Arrivals);

        _counter.Publish(haveBaysChanged: false, TimeSpan.FromMinutes(10));
        Assert.Equal(9, _counter.Published.Arrivals);
    }

    [Fact]
    public void Counts_that_reach_zero_are_published_at_once()
    {
        Count(arrivals: 1, surchargeSteps: 30);
        Sample(times: 4);
        Assert.Equal((1, 0, 30), PublishedSums());

        _counter.Sample();
        _counter.Publish(haveBaysChanged: false, _now);

        Assert.Equal((0, 0, 0), PublishedSums());
    }

    [Fact]
    public void A_bay_at_a_fixed_rate_is_not_counted()
    {
        District district = Street.Edited("\"at\": \"p1\"", "\"fixedRate\": 0, \"at\": \"p1\"");
        var counter = new StayCounter(district, district.Segments[0]);

        counter.Arrive(bay: 0, surchargeSteps: 0);
        counter.Depart(bay: 0);

        Assert.Equal(new StaySums(), counter.Sums);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(1e300)]
    public void Damaged_sums_start_again_from_zero(double damaged)
    {
        var counter = new StayCounter(Street, Street.Segments[0], new StaySums { Arrivals = 4, SurchargeSteps = damaged });

        Assert.Equal(_counter.Published, counter.Published);
    }

    private void Count(int arrivals, int departures = 0, int surchargeSteps = 0)
    {
        for (int car = 0; car < arrivals; car++)
            _counter.Arrive(bay: 0, surchargeSteps);
        for (int car = 0; car < departures; car++)
            _counter.Depart(bay: 0);
    }

    private void Sample(int times)
    {
        for (int sample = 0; sample < times; sample++)
        {
            _now += DemandAverages.Period;
            _counter.Sample();
            _counter.Publish(haveBaysChanged: true, _now);
        }
    }

    private (int, int, int) PublishedSums() =>
        (_counter.Published.Arrivals, _counter.Published.Departures, _counter.Published.SurchargeSteps);
}
