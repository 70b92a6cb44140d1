using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>The cabinets' clocks beside TreeSearch: what they have in common, and each way in which they differ.</summary>
public class ClockTests
{
    private const int Draws = 3000;
    private const int Vertices = 24;

    // The spots of two legs, A and B, from the root out.
    private const int Root = 0;
    private const int A1 = 1;
    private const int A2 = 2;
    private const int A3 = 3;
    private const int B1 = 4;
    private const int B2 = 5;

    private readonly SeededRandom _random = new(0);

    [Fact]
    public void The_clocks_choice_is_a_frontier_and_changes_only_when_that_spot_fills()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var instance = new SearchInstance(seed, Vertices);
            bool[] isFree = [.. instance.IsSpot];
            double[] clocks = LeafClocks.Draw(instance.Tree, instance.IsSpot, instance.Random);
            int[] order = LeafClocks.Order(instance.Tree, instance.IsSpot, clocks, Cascades.Epsilon);
            int followed = LeafWithLeastKey(instance, clocks, isFree);
            foreach (int spot in instance.ShuffledSpots())
            {
                int frontier = instance.Tree.PathUp(followed).Last(vertex => isFree[vertex]);
                Assert.Equal(frontier, order.First(vertex => isFree[vertex]));

                // The leaf is chosen again only when its frontier fills, as by a car that moves only when it is displaced.
                isFree[spot] = false;
                if (spot == frontier)
                    followed = LeafWithLeastKey(instance, clocks, isFree);
            }
        }
    }

    [Fact]
    public void The_clocks_give_each_step_the_odds_of_the_cabinets_weights_however_spots_fill()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Cascade cascade = Cascades.Mixed(seed, Vertices);

            int[][] routes = ByClocks(cascade, Cascades.Epsilon);

            Samples.AssertPlacesAndJumps(PlainSearch.CabinetsOdds(cascade, Cascades.Epsilon), routes);
        }
    }

    [Fact]
    public void The_clocks_give_each_step_the_papers_odds_when_spots_fill_at_the_frontier()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Cascade cascade = Cascades.AtFrontier(seed, Vertices);

            int[][] routes = ByClocks(cascade, Cascades.Epsilon);

            Samples.AssertPlacesAndJumps(PlainSearch.PapersOdds(cascade, Cascades.Epsilon), routes);
        }
    }

    [Fact]
    public void Only_the_clocks_count_a_spot_that_filled_beyond_the_frontier()
    {
        Cascade cascade = OnTwoLegs(start: Root, requests: [A2, A1]);

        AssertEndsAt(A3, 1.0 / 3, ByTreeSearch(cascade, epsilon: 0.5));
        AssertEndsAt(A3, 1.0 / 5, ByClocks(cascade, epsilon: 0.5));
    }

    [Fact]
    public void Only_the_clocks_count_a_spot_that_filled_in_the_prologue()
    {
        Cascade cascade = OnTwoLegs(start: A2, requests: [A1, A2]);

        AssertEndsAt(A3, 1.0 / 2, ByTreeSearch(cascade, epsilon: 0.5));
        AssertEndsAt(A3, 1.0 / 5, ByClocks(cascade, epsilon: 0.5));
    }

    /// <summary>At the end the legs weigh the same again, so the clocks return to their first choice, which q forgets.</summary>
    [Theory]
    [InlineData(new[] { A1, A2, A2 }, 1.0 / 3, 1.0 / 3)]
    [InlineData(new[] { A1, B1, A2 }, 1.0 / 24, 1.0 / 6)]
    [InlineData(new[] { A1, B1, B2 }, 1.0 / 8, 0)]
    [InlineData(new[] { B1, B1, A2 }, 1.0 / 8, 0)]
    [InlineData(new[] { B1, B1, B2 }, 3.0 / 8, 1.0 / 2)]
    public void Whole_routes_have_other_odds_under_the_clocks_than_under_q(int[] route, double underQ, double underClocks)
    {
        Cascade cascade = OnTwoLegs(start: Root, requests: [A1, B1]);

        int takenUnderQ = ByTreeSearch(cascade, epsilon: 0.5).Count(route.SequenceEqual);
        int takenUnderClocks = ByClocks(cascade, epsilon: 0.5).Count(route.SequenceEqual);

        Samples.AssertShare(underQ, takenUnderQ, Draws, "this route under q");
        Samples.AssertShare(underClocks, takenUnderClocks, Draws, "this route under the clocks");
    }

    private static Cascade OnTwoLegs(int start, int[] requests) => Cascades.OnSpider(legs: 2, spotsPerLeg: 3, start, requests);

    private static void AssertEndsAt(int spot, double odds, int[][] routes) =>
        Samples.AssertShare(odds, routes.Count(route => route[^1] == spot), routes.Length, $"routes that end at {spot}");

    /// <summary>The live leaf with the least E / (1 − ε)ⁿ, where n counts the full spots above its frontier.</summary>
    private static int LeafWithLeastKey(SearchInstance instance, double[] clocks, bool[] isFree)
    {
        IEnumerable<int> leaves = Enumerable.Range(0, clocks.Length).Where(vertex => double.IsFinite(clocks[vertex]));
        return leaves.Where(leaf => instance.Tree.PathUp(leaf).Any(vertex => isFree[vertex])).MinBy(Key);

        double Key(int leaf)
        {
            IEnumerable<int> spotsFromRoot = instance.Tree.PathUp(leaf).Reverse().Where(vertex => instance.IsSpot[vertex]);
            int fullSpotsAbove = spotsFromRoot.TakeWhile(spot => !isFree[spot]).Count();
            return clocks[leaf] / Math.Pow(1 - Cascades.Epsilon, fullSpotsAbove);
        }
    }

    private int[][] ByTreeSearch(Cascade cascade, double epsilon) =>
        Samples.Draw(Draws, () => Routes.OfTreeSearch(cascade, epsilon, _random));

    private int[][] ByClocks(Cascade cascade, double epsilon)
    {
        Grove grove = Routes.OneCanopy(cascade.Tree);
        return Samples.Draw(Draws, () => Routes.OfClocks(cascade, grove, epsilon, _random));
    }
}
