using Kerbside.Pricing.Searches;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 3 of the paper: TreeSearch's experts.</summary>
public class ExpertsTests
{
    private const int Seeds = 200;
    private const int Vertices = 16;
    private const double Rounding = 1e-9;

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
                    Assert.Equal(weights[expert], chances[expert], Rounding);

                chances = ChancesAfterLosing(spot, chances, experts);
                experts.Decommission(spot, inCorePhase: true);
            }
        }
    }

    [Fact]
    public void A_path_loses_weight_only_when_its_frontier_goes_in_the_core_phase()
    {
        const int PrologueSteps = 3;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var instance = new SearchInstance(seed, Vertices);
            Experts experts = instance.NewExperts();
            var plain = new PlainExperts(instance.Tree, instance.IsSpot, Cascades.Epsilon);
            foreach ((int step, int spot) in instance.ShuffledSpots().Index())
            {
                experts.Decommission(spot, inCorePhase: step >= PrologueSteps);
                plain.Decommission(spot, inCorePhase: step >= PrologueSteps);

                double[] odds = experts.Odds();
                foreach ((int vertex, double expected) in plain.PapersOdds().Index())
                    Assert.Equal(expected, SearchInstance.ExpertsAt(vertex, experts).Sum(expert => odds[expert]), Rounding);
            }
        }
    }

    private static void AssertIsDistributionOverSurvivors(double[] chances, Experts experts, int lostSpot)
    {
        Assert.Equal(1, chances.Sum(), Rounding);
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
}
