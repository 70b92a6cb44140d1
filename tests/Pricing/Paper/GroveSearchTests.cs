using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Searches;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>
/// Section 4 of the paper: a grove on search instances. The theorem's own constants exceed any walk on a tree that a test can
/// build, so each hard cascade has a bound of its own, which follows from the paper's lemmas.
/// </summary>
public class GroveSearchTests
{
    private const int Seeds = 100;
    private const int Vertices = 60;

    private readonly SeededRandom _random = SeededRandom.Scrambled(0);

    public static TheoryData<GroveForm> Forms => [.. Enum.GetValues<GroveForm>()];

    [Theory]
    [MemberData(nameof(Forms))]
    public void No_prologue_moves_the_car_inside_a_canopy_that_is_in_its_core_phase(GroveForm form)
    {
        int innerClimbs = 0;
        int movesInsideCore = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            Cascade cascade = Cascades.Mixed(seed, Vertices);
            var grove = Grove.Build(cascade.Tree, alpha: 2 + (seed % 3), _random);
            int[] route = Routes.Through(grove, form, cascade, Cascades.Epsilon, _random);

            var phases = new CanopyPhases(grove);
            foreach ((int from, int to) in route.Prepend(cascade.Start).Zip(route))
                phases.Check(from, to);

            innerClimbs += phases.InnerClimbs;
            movesInsideCore += phases.MovesInsideCore;
        }

        Assert.True(innerClimbs > Seeds, $"The car climbed only {innerClimbs} times in inner canopies.");
        Assert.True(movesInsideCore > Seeds, $"The car moved only {movesInsideCore} times inside a core phase.");
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_car_leaves_a_part_only_when_it_has_no_spot_left(GroveForm form)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            Cascade cascade = Cascades.Mixed(seed, Vertices);
            var grove = Grove.Build(cascade.Tree, alpha: 2 + (seed % 3), _random);
            int[] route = Routes.Through(grove, form, cascade, Cascades.Epsilon, _random);

            foreach ((int step, int from, int to) in Routes.Jumps(route))
            {
                int[] left = LargestPartLeft(grove.Whole, from, to).Vertices;
                int served = cascade.Requests.Take(step + 1).Count(request => left.Contains(request));
                Assert.Equal(left.Sum(vertex => cascade.Servers[vertex]), served);
            }
        }
    }

    /// <summary>
    /// The car climbs to the top of the least part that holds the last spot too, and walks back. That part's radius is the
    /// grove's distance to the last spot, which in expectation is at most α times the optimum for each level that may
    /// cut the edge.
    /// </summary>
    [Theory]
    [MemberData(nameof(Forms))]
    public void A_cascade_towards_the_root_costs_a_logarithm_where_greedy_walks_the_whole_street(GroveForm form)
    {
        const int SpotsThatFill = 256;
        const int LastSpot = SpotsThatFill;
        const double Alpha = 2;
        Cascade cascade = Cascades.TowardsTheRoot(SpotsThatFill);
        long optimum = cascade.Tree.Distance(cascade.Start, LastSpot);
        double levels = Math.Ceiling(Math.Log((double)cascade.Tree.Depths.Max() / optimum, Alpha));

        double[] ratios = Samples.Draw(100, DrawRatio);

        Samples.AssertMeanInRange(ratios, 1, 1 + (2 * Alpha * levels));
        Assert.Equal(SpotsThatFill, cascade.WalkOverOptimum(Routes.OfGreedy(cascade)));

        double DrawRatio()
        {
            var grove = Grove.Build(cascade.Tree, Alpha, _random);
            int[] route = Routes.Through(grove, form, cascade, epsilon: 0.5, _random);
            Assert.InRange(cascade.Walk(route), optimum, optimum + (2 * grove.Distance(cascade.Start, LastSpot)));
            return cascade.WalkOverOptimum(route);
        }
    }

    /// <summary>No algorithm does much better than GroveMatch here, since it cannot know which leg will be the last.</summary>
    [Theory]
    [MemberData(nameof(Forms))]
    public void A_cascade_through_distant_legs_costs_a_logarithm_where_greedy_walks_every_leg(GroveForm form) =>
        AssertWalkThroughLegs(form, approach: 32);

    /// <summary>This bound needs the weights: a car that stays with each leg to its end walks twice what it allows.</summary>
    [Theory]
    [MemberData(nameof(Forms))]
    public void A_cascade_through_near_legs_costs_little_since_the_car_soon_leaves_one_that_fills(GroveForm form) =>
        AssertWalkThroughLegs(form, approach: 3);

    private static Part LargestPartLeft(Part holdingBoth, int from, int to)
    {
        Part inner = holdingBoth.Inner!.Parts.Single(part => part.Vertices.Contains(from));
        return inner.Vertices.Contains(to) ? LargestPartLeft(inner, from, to) : inner;
    }

    /// <summary>
    /// An algorithm that treats the legs alike tries 1/2 + … + 1/d doomed ones in expectation, and walks each one's approach
    /// there and back. The last leg keeps its weight while they fill, so the top canopy jumps from them at most ln d / ε times.
    /// Each jump costs at most an approach and the length of a part, there and back.
    /// </summary>
    private void AssertWalkThroughLegs(GroveForm form, long approach)
    {
        const int Legs = 16;
        const int SpotsPerLeg = 32;
        Cascade cascade = Cascades.LegByLeg(Legs, SpotsPerLeg, approach);
        double optimum = cascade.Tree.Depths.Max();
        (double alpha, double epsilon) = GroveMatch.PaperSettings(Legs * SpotsPerLeg, spread: optimum);
        double partLength = optimum / alpha;
        Assert.True(approach >= partLength, "The root's part would hold spots of every leg, and leave the top canopy no choice.");

        double[] ratios = Samples.Draw(60, DrawRatio);

        double leastDoomedLegs = Enumerable.Range(2, Legs - 1).Sum(legsLeft => 1.0 / legsLeft);
        double leastDetour = 2 * approach * leastDoomedLegs;
        double greatestDetour = 2 * (approach + partLength) * Math.Log(Legs) / epsilon;
        Samples.AssertMeanInRange(ratios, 1 + (leastDetour / optimum), 1 + (greatestDetour / optimum));
        Assert.Equal((2 * Legs) - 1, cascade.WalkOverOptimum(Routes.OfGreedy(cascade)));

        double DrawRatio()
        {
            var grove = Grove.Build(cascade.Tree, alpha, _random);
            return cascade.WalkOverOptimum(Routes.Through(grove, form, cascade, epsilon, _random));
        }
    }
}
