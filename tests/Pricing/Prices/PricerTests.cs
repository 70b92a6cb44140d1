using System.IO.Hashing;
using System.Text;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Stages;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Tests.Pricing.Prices;

public class PricerTests
{
    [Theory]
    [InlineData(Policy.Trimmed)]
    [InlineData(Policy.TreeMatch)]
    [InlineData(Policy.Demand)]
    [InlineData(Policy.Flat)]
    public void Prices_equal_the_plain_versions_through_any_run_of_changes(Policy policy)
    {
        for (int seed = 0; seed < 120; seed++)
        {
            District district = Towns.Random(seed, policy, loops: seed % 3);
            (var fast, var plain, var random) = (new Pricer(district), new PlainPricer(district), new SeededRandom(seed));
            (bool[] taken, int[] averages) = (new bool[district.Bays.Count], new int[district.Bays.Count]);
            for (int round = 0; round < 16; round++)
            {
                for (int changes = round % 4 == 0 ? 60 : 1; changes > 0; changes--)
                {
                    int bay = random.NextIndex(taken.Length);
                    fast.SetTaken(bay, taken[bay] = random.NextIndex(14) < round);
                    fast.SetAverage(bay, averages[bay] = random.NextIndex(12));
                }

                Assert.Equal(plain.Prices(taken, averages), PricesOf(fast));
                Assert.Equal(plain.Gap(round % taken.Length, taken) / 6e6, fast.GapOf(round % taken.Length), 6);
            }
        }
    }

    [Theory]
    [InlineData(Policy.TreeMatch)]
    [InlineData(Policy.Harmonic)]
    public void Every_vertex_strictly_prefers_its_leader_by_distance_on_the_tree(Policy policy)
    {
        for (int seed = 1; seed < 400; seed += 2)
        {
            District district = Towns.Random(seed, policy, loops: seed % 3);
            (var pricer, var plan, var random) = (new Pricer(district), PricingPlan.Of(district), new SeededRandom(seed));
            for (int bay = 1; bay < district.Bays.Count; bay++)
                pricer.SetTaken(bay, random.NextIndex(10) < 8);
            (int Point, int Price)[] offers =
            [
                .. PricesOf(pricer)
                    .Index()
                    .Where(bay => bay.Item is not null)
                    .Select(bay => (district.PointOfBay[bay.Index], bay.Item!.Value))
                    .Distinct(),
            ];
            for (int point = 0; point < district.Points.Count; point++)
            {
                var best = offers
                    .GroupBy(offer =>
                        plan.Order.Tree.Distance(plan.VertexOf[point], plan.VertexOf[offer.Point]) + (offer.Price * 1_200_000L)
                    )
                    .MinBy(cost => cost.Key)!;
                Assert.Equal(pricer.LeaderOf(point), Assert.Single(best).Point);
            }
        }
    }

    [Fact]
    public void A_driver_sent_past_a_nearer_bay_sees_it_two_steps_dearer()
    {
        var tree = new MetricTree([-1, 0, 1, 2], [0, 10_000_000, 10_000_000, 10_000_000]);
        long[] steps = new long[4];
        new Steering(tree, 6_000_000).Raise([0, 0, 0, 3], steps);
        Assert.Equal([0, 0, 0, 2], steps);
    }

    // Cabinets on different releases and processors must agree, so these figures must never change.
    [Theory]
    [InlineData(1, Policy.Trimmed, "6b9de6d3", "530166ee")]
    [InlineData(2, Policy.TreeMatch, "8e539d06", "d8b751cb")]
    [InlineData(-3, Policy.Demand, "f1493adc", "f3854500")]
    [InlineData(4, Policy.Harmonic, "b64a04e9", "ffe2441f")]
    public void The_grove_and_the_prices_of_a_seed_are_pinned(long seed, Policy policy, string grove, string prices)
    {
        District district = GridTown.Draw(4, 3, seed).With(seed, new PricingSettings { Policy = policy });
        (var pricer, var averages) = (new Pricer(district), new DemandAverages(Enumerable.Range(0, district.Bays.Count)));
        for (int bay = 0; bay < district.Bays.Count; bay++)
            pricer.SetTaken(bay, bay % 17 > 2);
        for (int sample = 0; sample < 20; sample++)
            averages.Sample(pricer);
        Assert.Equal($"{grove} {prices}", $"{Hash(PricingPlan.Of(district).PointAt)} {Hash(PricesOf(pricer))}");

        static string Hash<T>(T[] values) => $"{XxHash32.HashToUInt32(Encoding.ASCII.GetBytes(string.Join(',', values))):x8}";
    }

    [Fact]
    public void The_generator_is_SplitMix64_and_the_logarithm_is_accurate()
    {
        var random = new SeededRandom(0);
        Assert.Equal((0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4UL), (random.NextBits(), random.NextBits()));
        foreach (double value in Enumerable.Range(0, 1000).Select(i => Math.ScaleB(random.NextDouble(), (i % 80) - 40)))
            Assert.Equal(Math.Log(value), PortableMath.Log(value), 1e-13);
    }

    [Fact]
    public void An_average_reaches_63_per_cent_of_a_steady_gap_in_three_hours_even_at_a_taken_bay()
    {
        var pricer = new Pricer(Towns.Street(bays: 60, perCabinet: 60));
        var averages = new DemandAverages([30]);
        for (int bay = 5; bay < 55; bay++)
            pricer.SetTaken(bay, true);
        for (int sample = 0; sample < 30; sample++)
            averages.Sample(pricer);
        Assert.Equal(Math.Round(pricer.GapOf(30) * (1 - Math.Exp(-1))), averages.StepsAt(0));
        Assert.True(averages.StepsAt(0) > 20);
    }

    [Fact]
    public void A_bay_at_a_fixed_rate_keeps_it_and_moves_no_other_price()
    {
        var pricer = new Pricer(Towns.Street().Edited("\"at\": \"p3\"", "\"fixedRate\": 50, \"at\": \"p3\""));
        pricer.SetTaken(3, true);
        int?[] before = PricesOf(pricer);
        pricer.SetTaken(2, true);
        Assert.Equal(50, before[2]);
        Assert.Equal(before.Where((_, bay) => bay != 2), PricesOf(pricer).Where((_, bay) => bay != 2));
        Assert.NotEqual(2, pricer.LeaderOf(3));
    }

    [Fact]
    public void Repricing_after_a_change_allocates_nothing()
    {
        var pricer = new Pricer(GridTown.Draw(5, 4, seed: 1));
        Churn();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Churn();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Churn()
        {
            for (int change = 0; change < 600; change++)
            {
                pricer.SetTaken(1 + (change % 300), change < 300);
                pricer.PriceOf(0);
            }
        }
    }

    private static int?[] PricesOf(Pricer pricer) =>
        [.. pricer.District.Bays.Select((_, bay) => pricer.PriceOf(bay)?.MinorUnits)];
}
