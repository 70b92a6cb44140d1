using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Stages;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Pricing.Paper;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Rigs.PlainPricing;

namespace Kerbside.Tests.Pricing.Prices;

public class PricerTests
{
    // What a price step is worth under the tariff of the made-up towns.
    private const long StepMicrometres = 6_000_000;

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
            var fast = new Pricer(district);
            var plain = new PlainPricer(district);
            var random = new SeededRandom(seed);
            bool[] taken = new bool[district.Bays.Count];
            int[] averages = new int[district.Bays.Count];

            // The streets fill from round to round, by single changes and by bursts.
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
                }

                Assert.Equal(plain.Prices(taken, averages), fast.AllPrices());
                int probed = round % taken.Length;
                Assert.Equal((double)plain.Gap(probed, taken) / StepMicrometres, fast.GapOf(probed), precision: 6);
            }
        }
    }

    [Theory]
    [InlineData(Policy.TreeMatch)]
    [InlineData(Policy.Harmonic)]
    public void Every_vertex_strictly_prefers_its_leader_by_distance_on_the_tree(Policy policy)
    {
        // Some even seeds have a low cap on prices, which would undo the steering.
        for (int seed = 1; seed < 400; seed += 2)
        {
            District district = Towns.Random(seed, policy, loops: seed % 3);
            var pricer = new Pricer(district);
            var random = new SeededRandom(seed);
            for (int bay = 1; bay < district.Bays.Count; bay++)
                pricer.SetTaken(bay, random.NextIndex(10) < 8);

            PricingPlan plan = PricingPlan.Of(district);
            long?[] prices = pricer.PricesAsLengthsByVertex();
            for (int point = 0; point < district.Points.Count; point++)
            {
                int chosen = Assert.Single(RationalDriver.BestChoices(plan.Tree, prices, plan.VertexOf[point]));
                Assert.Equal(pricer.LeaderOf(point), plan.PointAt[chosen]);
            }
        }
    }

    [Fact]
    public void A_driver_sent_past_a_nearer_bay_sees_it_two_steps_dearer()
    {
        const long TenMetres = 10_000_000;
        var tree = new MetricTree([-1, 0, 1, 2], [0, TenMetres, TenMetres, TenMetres]);
        long[] steps = new long[4];

        new Steering(tree, StepMicrometres).Raise(leaders: [0, 0, 0, 3], steps);

        Assert.Equal([0, 0, 0, 2], steps);
    }

    [Fact]
    public void An_average_reaches_63_per_cent_of_a_steady_gap_in_three_hours_even_at_a_taken_bay()
    {
        const int MiddleBay = 30;
        const int SamplesInThreeHours = 30;
        var pricer = new Pricer(Towns.Street(bays: 60, perCabinet: 60));
        var averages = new DemandAverages([MiddleBay]);
        for (int bay = 5; bay < 55; bay++)
            pricer.SetTaken(bay, true);

        for (int sample = 0; sample < SamplesInThreeHours; sample++)
            averages.Sample(pricer);

        Assert.Equal(Math.Round(pricer.GapOf(MiddleBay) * (1 - Math.Exp(-1))), averages.StepsAt(0));
        Assert.True(averages.StepsAt(0) > 20);
    }

    [Fact]
    public void A_bay_at_a_fixed_rate_keeps_it_and_moves_no_other_price()
    {
        const int FixedBay = 2;
        District district = Towns.Street().Edited("\"at\": \"p3\"", "\"fixedRate\": 50, \"at\": \"p3\"");
        var pricer = new Pricer(district);
        pricer.SetTaken(FixedBay + 1, true);
        int?[] before = pricer.AllPrices();

        pricer.SetTaken(FixedBay, true);

        int?[] after = pricer.AllPrices();
        Assert.Equal(50, before[FixedBay]);
        Assert.Equal(before.Where((_, bay) => bay != FixedBay), after.Where((_, bay) => bay != FixedBay));
        Assert.NotEqual(district.PointOfBay[FixedBay], pricer.LeaderOf(district.PointOfBay[FixedBay + 1]));
    }
}
