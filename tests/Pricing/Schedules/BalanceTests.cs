using System.Globalization;
using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Tests.Pricing.Prices;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Schedules;

public class BalanceTests
{
    private static readonly District Street = Towns.Street(policy: Policy.Adaptive);

    [Theory]
    [InlineData(50, 0, 200)]
    [InlineData(50, 4, 200)]
    [InlineData(50, 5, 190)]
    [InlineData(50, 64, 170)]
    [InlineData(50, 900, 50)]
    [InlineData(52, 900, 55)]
    [InlineData(200, 900, 200)]
    public void The_mean_surcharge_comes_off_in_pairs_of_steps_down_to_the_min(int min, int surchargeOfTen, int price)
    {
        Pricer pricer = AfterTenArrivals(Street.WithMin(min), surchargeOfTen);

        Assert.Equal(price, pricer.PriceOf(0)?.MinorUnits);
        Assert.Equal(price, Post(pricer, bay: 0));
    }

    [Fact]
    public void Every_bay_gets_the_same_discount_so_no_choice_changes()
    {
        Pricer plain = AfterTenArrivals(Street, surchargeSteps: 60);
        Pricer balanced = AfterTenArrivals(Street.WithMin(50), surchargeSteps: 60);
        foreach (int bay in new[] { 2, 3, 4, 5 })
        {
            plain.SetTaken(bay, true);
            balanced.SetTaken(bay, true);
        }

        Assert.Contains(plain.AllPrices(), price => price > 200);
        Assert.Equal(plain.AllPrices().Select(price => price - 30), balanced.AllPrices());
    }

    [Theory]
    [InlineData(Policy.Trimmed)]
    [InlineData(Policy.Flat)]
    public void A_released_policy_pays_no_heed_to_the_min(Policy policy)
    {
        District district = Towns.Street(policy: policy).WithMin(50);
        Pricer pricer = AfterTenArrivals(district, surchargeSteps: 60);

        Assert.Equal(200, pricer.PriceOf(0)?.MinorUnits);
        Assert.Equal(200, Post(pricer, bay: 0));
        Assert.Equal(200, new LocalLayer(district).LeastPrice(0).MinorUnits);
    }

    [Theory]
    [InlineData("09:00", 150)]
    [InlineData("12:30", 150)]
    [InlineData("07:45", 100)]
    [InlineData("05:00", 0)]
    public void The_least_that_a_bay_could_cost_is_what_the_largest_discount_leaves(string time, int least)
    {
        District district = Street.WithMin(150).Scheduled(Towns.Schedule);
        var layer = new LocalLayer(district);
        layer.SetTime(new DateOnly(2027, 3, 1).ToDateTime(TimeOnly.Parse(time, CultureInfo.InvariantCulture)), TimeSpan.Zero);

        Assert.Equal(least, layer.LeastPrice(0).MinorUnits);

        layer.SetDiscount(1000);
        Assert.Equal(least, layer.Post(0, steps: 0)?.MinorUnits);
    }

    [Fact]
    public void A_locked_rates_surcharge_is_counted_before_the_discount()
    {
        var layer = new LocalLayer(Street.WithMin(50));
        layer.SetDiscount(6);

        Rate locked = layer.Post(0, steps: 4)!.Value;

        Assert.Equal(190, locked.MinorUnits);
        Assert.Equal(4, layer.SurchargeStepsOf(0, locked));
    }

    [Theory]
    [InlineData(6, null)]
    [InlineData(10, 700)]
    public void In_a_free_hour_or_under_an_override_the_surcharge_is_what_the_policy_asked(int hour, int? overridden)
    {
        var layer = new LocalLayer(Street.WithMin(50).Scheduled(Towns.Schedule));
        layer.SetTime(new DateTime(2027, 3, 1, hour, 0, 0), TimeSpan.Zero);
        layer.SetDiscount(6);

        Rate locked = layer.Post(0, steps: 4, overridden is { } rate ? new Rate(rate) : null)!.Value;

        Assert.Equal(overridden ?? 0, locked.MinorUnits);
        Assert.Equal(4, layer.SurchargeStepsOf(0, locked));
    }

    [Fact]
    public void A_fixed_rate_gets_no_discount()
    {
        District district = Street.WithMin(50).Edited("\"at\": \"p1\"", "\"fixedRate\": 100, \"at\": \"p1\"");
        Pricer pricer = AfterTenArrivals(district, surchargeSteps: 60);

        Assert.Equal(100, pricer.PriceOf(0)?.MinorUnits);
        Assert.Equal(100, Post(pricer, bay: 0));
    }

    [Fact]
    public void The_min_is_written_back_and_may_not_be_above_the_base()
    {
        Assert.Equal(new Rate(50), DistrictJson.Parse(DistrictJson.Write(Street.WithMin(50))).Tariff.Min);

        DistrictException refusal = Assert.Throws<DistrictException>(() => Street.WithMin(205));
        Assert.Contains("tariff.min", refusal.Message);
    }

    private static Pricer AfterTenArrivals(District district, int surchargeSteps)
    {
        var pricer = new Pricer(district);
        pricer.SetCounts(1, new StayCounts(Arrivals: 10, Departures: 10, surchargeSteps, TurnoverTenths: 10));
        return pricer;
    }

    /// <summary>Posts a price, and checks that its parts add up to it.</summary>
    private static int? Post(Pricer pricer, int bay)
    {
        var layer = new LocalLayer(pricer.District);
        layer.SetDiscount(pricer.DiscountSteps);
        int? posted = layer.Post(bay, pricer.StepsOf(bay))?.MinorUnits;
        IReadOnlyList<PricePart> parts = layer.Explain(bay, pricer);
        Assert.Equal((long?)posted, parts.Sum(part => part.MinorUnits));
        Assert.DoesNotContain(parts, part => part.Name == "hold");
        return posted;
    }
}
