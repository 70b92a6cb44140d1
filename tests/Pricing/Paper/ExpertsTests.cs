using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Searches;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 3 of the paper: TreeSearch's experts, and the cabinets' form of them that needs only occupancy.</summary>
public class ExpertsTests
{
    private const int Seeds = 200;
    private const int Vertices = 16;

    [Fact]
    public void The_q_of_every_live_expert_is_a_distribution_over_experts_that_stay_alive()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var instance = new SearchInstance(seed, Vertices);
            Experts experts = instance.NewExperts();
            foreach (int spot in instance.ShuffledSpots())
            {
                foreach (int expert in SearchInstance.ExpertsAt(spot, experts))
                    AssertIsDistributionOverSurvivors(experts.Switch(expert), experts, spot);
                experts.Decommission(spot, inCorePhase: true);
            }
        }
    }

    [Fact]
    public void Experts_that_share_a_frontier_share_a_weight()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var instance = new SearchInstance(seed, Vertices);
            Experts experts = instance.NewExperts();
            foreach (int spot in instance.ShuffledSpots())
            {
                double[] odds = experts.Odds();
                int[] sharing = SearchInstance.ExpertsAt(spot, experts);
                HashSet<double> weights = [.. sharing.Select(expert => Math.Round(odds[expert], 12))];
                Assert.True(weights.Count <= 1);
                experts.Decommission(spot, inCorePhase: true);
            }
        }
    }

    [Fact]
    public void The_chance_of_following_each_expert_stays_exactly_its_normalised_weight()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var instance = new SearchInstance(seed, Vertices);
            Experts experts = instance.NewExperts();
            double[] chances = experts.Odds();
            foreach (int spot in instance.ShuffledSpots())
            {
                double[] weights = experts.Odds();
                for (int expert = 0; expert < experts.Count; expert++)
                    Assert.Equal(weights[expert], chances[expert], precision: 9);

                chances = ChancesAfterLosing(spot, chances, experts);
                experts.Decommission(spot, inCorePhase: true);
            }
        }
    }

    [Fact]
    public void Clocks_pick_each_frontier_with_the_experts_odds_and_keep_the_bound_on_jumps()
    {
        const int Draws = 3000;
        for (int seed = 0; seed < 30; seed++)
        {
            var instance = new SearchInstance(seed, vertices: 40);
            Experts experts = instance.NewExperts();
            int[][] orders = [.. Enumerable.Range(0, Draws).Select(_ => DrawOrderByClocks(instance))];
            double expectedJumps = 0;
            foreach (int spot in instance.LikeliestSpots())
            {
                double[] odds = experts.Odds();
                double oddsOfSpot = SearchInstance.ExpertsAt(spot, experts).Sum(expert => odds[expert]);
                double sharePicked = (double)orders.Count(order => order.First(experts.IsInCommission) == spot) / Draws;
                Assert.Equal(oddsOfSpot, sharePicked, tolerance: 0.04);

                expectedJumps += sharePicked;
                experts.Decommission(spot, inCorePhase: true);
            }

            Assert.InRange(expectedJumps, 1, instance.BoundOnJumps());
        }
    }

    private static void AssertIsDistributionOverSurvivors(double[] chances, Experts experts, int lostSpot)
    {
        Assert.Equal(1, chances.Sum(), precision: 9);
        for (int expert = 0; expert < chances.Length; expert++)
        {
            Assert.True(chances[expert] >= 0);
            if (chances[expert] > 0)
                Assert.True(experts.Frontier(expert, without: lostSpot) >= 0);
        }
    }

    /// <summary>A car that follows an expert at the lost spot switches by the paper's q. Any other keeps its expert.</summary>
    private static double[] ChancesAfterLosing(int spot, double[] before, Experts experts)
    {
        int[] displaced = SearchInstance.ExpertsAt(spot, experts);
        double[] after = [.. before];
        foreach (int expert in displaced)
            after[expert] = 0;

        foreach (int from in displaced)
        {
            double[] switches = experts.Switch(from);
            for (int to = 0; to < after.Length; to++)
                after[to] += before[from] * switches[to];
        }

        return after;
    }

    private static int[] DrawOrderByClocks(SearchInstance instance)
    {
        double[] clocks = LeafClocks.Draw(instance.Tree, instance.IsSpot, instance.Random);
        return LeafClocks.Order(instance.Tree, instance.IsSpot, clocks, SearchInstance.Epsilon);
    }
}
