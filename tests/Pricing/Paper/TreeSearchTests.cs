using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 3 of the paper: where TreeSearch's car goes.</summary>
public class TreeSearchTests
{
    [Fact]
    public void The_prologue_climbs_to_the_nearest_spot_above_until_there_is_none()
    {
        const int Seeds = 100;
        int climbs = 0;
        for (int seed = 0; seed < Seeds; seed++)
            climbs += CountClimbsCheckingEachStep(Cascades.Mixed(seed, vertices: 40), new SeededRandom(seed));

        Assert.True(climbs > 3 * Seeds, $"The cascades made the car climb only {climbs} times.");
    }

    [Fact]
    public void The_prologue_makes_exactly_H_jumps_when_the_car_is_chased_up_the_longest_path()
    {
        const int Height = 12;
        Cascade spider = Cascades.OnSpider(legs: 3, spotsPerLeg: Height, start: Height, requests: []);
        var search = new TreeSearch(spider.Tree, spider.IsSpot, spider.Start, Cascades.Epsilon, new SeededRandom(0));

        List<int> spotsLeft = [];
        while (!search.IsInCorePhase)
        {
            spotsLeft.Add(search.Car);
            Assert.True(search.Decommission(search.Car));
        }

        Assert.Equal(Enumerable.Range(1, Height).Reverse(), spotsLeft);
        Assert.Equal(Height, search.Experts.Height);
    }

    [Fact]
    public void The_car_is_at_each_spot_with_the_papers_odds_at_every_step()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Cascade cascade = Cascades.Mixed(seed, vertices: 24);
            var random = SeededRandom.Scrambled(seed);

            int[][] routes = Samples.Draw(3000, () => Routes.OfTreeSearch(cascade, Cascades.Epsilon, random));

            Samples.AssertPlacesAndJumps(PlainSearch.PapersOdds(cascade, Cascades.Epsilon), routes);
        }
    }

    [Fact]
    public void The_car_finds_the_last_spot_on_a_path_whose_weight_is_too_small_for_a_double()
    {
        // The first leg's weight falls to 0.01¹⁹⁹ of the second's, and then the second dies.
        const int SpotsPerLeg = 200;
        int[] requests = [.. Enumerable.Range(1, 2 * SpotsPerLeg).Where(spot => spot != SpotsPerLeg)];
        Cascade cascade = Cascades.OnSpider(legs: 2, SpotsPerLeg, start: 0, requests);

        int[] route = Routes.OfTreeSearch(cascade, epsilon: 0.99, new SeededRandom(0));

        Assert.Equal(SpotsPerLeg, route[^1]);
    }

    private static int CountClimbsCheckingEachStep(Cascade cascade, SeededRandom random)
    {
        MetricTree tree = cascade.Tree;
        var search = new TreeSearch(tree, cascade.IsSpot, cascade.Start, Cascades.Epsilon, random);
        HashSet<int> inCommission = [.. cascade.Spots];
        int car = cascade.Start;
        int climbs = 0;
        foreach (int spot in cascade.Requests.Where((_, step) => cascade.Decommissions(step)))
        {
            int[] spotsAbove = [.. tree.PathUp(car).Where(inCommission.Contains)];
            Assert.Equal(spotsAbove.Length == 0, search.IsInCorePhase);
            if (search.IsInCorePhase)
                break;

            Assert.Equal(spotsAbove[0], search.Car);
            if (search.Car != car)
                climbs++;
            car = search.Car;

            Assert.Equal(spot == car, search.Decommission(spot));
            inCommission.Remove(spot);
        }

        return climbs;
    }
}
