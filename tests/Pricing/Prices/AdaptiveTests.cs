using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Stages;
using Kerbside.Tests.Pricing.Paper;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Rigs.PlainPricing;

namespace Kerbside.Tests.Pricing.Prices;

public class AdaptiveTests
{
    private const int UsualTurnover = 10;

    [Fact]
    public void Prices_equal_the_plain_versions_through_any_run_of_changes()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            District town = Towns.Random(seed, Policy.Adaptive, loops: seed % 3);
            District district = seed % 2 == 0 ? town.WithMin(152) : town;
            var fast = new Pricer(district);
            var plain = new PlainPricer(district);
            var random = new SeededRandom(seed);
            bool[] taken = new bool[district.Bays.Count];
            int[] averages = new int[district.Bays.Count];
            var counts = new HeardCounts[district.Segments.Count];
            for (int segment = 0; segment < counts.Length; segment++)
                fast.SetUnheard(segment, lastCounts: null);

            for (int round = 0; round < 16; round++)
            {
                int changes = round % 4 == 0 ? 60 : 1;
                for (int change = 0; change < changes; change++)
                {
                    int bay = random.NextIndex(taken.Length);
                    taken[bay] = random.NextIndex(14) < round;
                    averages[bay] = random.NextIndex(12);
                    fast.SetTaken(bay, taken[bay]);
                    fast.SetAverage(bay, averages[bay]);

                    int segment = random.NextIndex(counts.Length);
                    counts[segment] = RandomCounts(random);
                    fast.SetCounts(segment, counts[segment]);
                }

                Assert.Equal(plain.Prices(taken, averages, counts), fast.AllPrices());
            }
        }
    }

    [Fact]
    public void While_the_trim_allows_it_every_vertex_with_a_bay_strictly_prefers_its_leader()
    {
        // Some even seeds have a low cap on prices, which would undo the steering.
        for (int seed = 1; seed < 400; seed += 2)
        {
            District town = Towns.Random(seed, Policy.Adaptive, loops: seed % 3);
            District district = town.With(seed, town.Pricing with { Trim = new Rate(100_000) });
            var pricer = new Pricer(district);
            var random = new SeededRandom(seed);
            for (int bay = 1; bay < district.Bays.Count; bay++)
                pricer.SetTaken(bay, random.NextIndex(10) < 8);

            PricingPlan plan = PricingPlan.Of(district);
            long?[] prices = pricer.PricesAsLengthsByVertex();
            foreach (int point in district.PointOfBay)
            {
                int chosen = Assert.Single(RationalDriver.BestChoices(plan.Tree, prices, plan.VertexOf[point]));
                Assert.Equal(pricer.LeaderOf(point), plan.PointAt[chosen]);
            }

            IEnumerable<int> junctions = Enumerable.Range(0, district.Points.Count).Except(district.PointOfBay);
            Assert.All(junctions, junction => Assert.Null(pricer.LeaderOf(junction)));
        }
    }

    [Fact]
    public void On_empty_streets_every_bay_is_at_the_base_though_trimmed_puts_some_above_it()
    {
        int raisedByTrimmed = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            Assert.All(new Pricer(Towns.Random(seed, Policy.Adaptive, loops: 1)).AllPrices(), price => Assert.Equal(200, price));
            raisedByTrimmed += new Pricer(Towns.Random(seed, Policy.Trimmed, loops: 1)).AllPrices().Count(price => price > 200);
        }

        Assert.NotEqual(0, raisedByTrimmed);
    }

    [Theory]
    [InlineData(0, 0, 20)]
    [InlineData(100, 0, 20)]
    [InlineData(100, 10, 13)]
    [InlineData(100, 30, 4)]
    [InlineData(100, 70, 1)]
    [InlineData(100, 300, 1)]
    [InlineData(0, 5, 20)]
    public void The_trim_narrows_as_more_cars_leave(int arrivals, int departures, long trimSteps)
    {
        Pricer pricer = SteeredStreet();

        pricer.SetCounts(0, new StayCounts(arrivals, departures, 0, UsualTurnover));

        Assert.Equal(trimSteps, MostSteering(pricer));
    }

    [Fact]
    public void A_trim_of_zero_turns_the_steering_off() => Assert.Equal(0, MostSteering(SteeredStreet(trim: 0)));

    [Theory]
    [InlineData(0, 0, 30, 30)]
    [InlineData(20, 0, 0, 20)]
    [InlineData(3, 0, 60, 60)]
    public void A_lost_cabinet_does_not_widen_the_trim(int ownArrivals, int ownDepartures, int arrivals, int departures)
    {
        Pricer pricer = SteeredStreet();
        pricer.SetCounts(0, new StayCounts(ownArrivals, ownDepartures, 0, UsualTurnover));
        pricer.SetCounts(1, new StayCounts(arrivals, departures, 0, UsualTurnover));
        Assert.Equal(1, MostSteering(pricer));

        pricer.SetUnheard(1, lastCounts: null);

        Assert.Equal(1, MostSteering(pricer));
    }

    [Fact]
    public void With_its_last_counts_the_loss_of_any_cabinet_raises_no_price()
    {
        var random = new SeededRandom(1);
        for (int round = 0; round < 300; round++)
        {
            Pricer pricer = SteeredStreet(perCabinet: 4, min: 0);
            StayCounts own = RandomCounts(random).Counts;
            StayCounts peers = RandomCounts(random).Counts with { Departures = random.NextIndex(60) };
            pricer.SetCounts(0, own);
            pricer.SetCounts(10, peers);
            int?[] before = pricer.AllPrices();

            pricer.SetUnheard(10, peers);

            Assert.DoesNotContain(before.Zip(pricer.AllPrices()), price => price.Second > price.First);
        }
    }

    [Theory]
    [InlineData(0, int.MaxValue, 10)]
    [InlineData(999_999, 0, 8)]
    public void One_small_cabinets_absurd_counts_do_not_set_the_districts_discount(int arrivals, int surcharge, int discountSteps)
    {
        Pricer pricer = SteeredStreet(perCabinet: 4);
        for (int segment = 0; segment < 19; segment++)
            pricer.SetCounts(segment, new StayCounts(Arrivals: 30, Departures: 30, SurchargeSteps: 300, UsualTurnover));

        pricer.SetCounts(19, new StayCounts(arrivals, Departures: 0, surcharge, UsualTurnover));

        Assert.Equal(discountSteps, pricer.DiscountSteps);
        Assert.Equal(1, MostSteering(pricer));
    }

    [Fact]
    public void One_lost_cabinet_among_many_does_not_hide_a_cascade()
    {
        Pricer pricer = SteeredStreet(perCabinet: 4);
        pricer.SetCounts(0, new StayCounts(Arrivals: 100, Departures: 0, 0, UsualTurnover));

        pricer.SetUnheard(1, lastCounts: null);

        Assert.Equal(16, MostSteering(pricer));
    }

    [Fact]
    public void Counts_beyond_their_bounds_are_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => SteeredStreet().SetCounts(0, new StayCounts(-1, 0, 0, 0)));

    private static HeardCounts RandomCounts(SeededRandom random)
    {
        bool isLive = random.NextIndex(12) > 0;
        int arrivals = random.NextIndex(40);
        var counts = new StayCounts(arrivals, random.NextIndex(12), arrivals * random.NextIndex(14), random.NextIndex(25));
        return new HeardCounts(counts, isLive);
    }

    /// <summary>A street with so long a run of cars that the steering at one end of it wants more than any trim here.</summary>
    private static Pricer SteeredStreet(int perCabinet = 40, int trim = 25, int min = 200)
    {
        District street = Towns.Street(bays: 80, perCabinet, Policy.Adaptive).WithMin(min);
        var pricer = new Pricer(street.With(street.Seed, street.Pricing with { Trim = new Rate(trim) }));
        for (int bay = 10; bay < 70; bay++)
            pricer.SetTaken(bay, true);
        return pricer;
    }

    private static long MostSteering(Pricer pricer)
    {
        IEnumerable<IReadOnlyList<RatePart>> explained = Enumerable.Range(0, pricer.District.Bays.Count).Select(pricer.PartsOf);
        return explained.Max(parts => parts.Where(part => part.Name is "steering" or "trim").Sum(part => part.Steps));
    }
}
