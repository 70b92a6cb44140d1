using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 4 of the paper: groves, and GroveMatch.</summary>
public class GroveTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3.5)]
    [InlineData(10)]
    public void A_grove_keeps_its_depth_hop_and_stretch_bounds(double alpha)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = Towns.Tree(random, 30, longest: 200);
            double levels = 1 + Math.Log(tree.Depths.Max(), alpha);
            Grove[] groves = [.. Enumerable.Range(0, 200).Select(_ => Grove.Build(tree, alpha, random))];
            foreach (Grove grove in groves)
            {
                Assert.InRange(grove.Depth, 1, Math.Ceiling(levels));
                foreach (Canopy canopy in CanopiesOf(grove.Whole))
                    Assert.InRange(canopy.Shape.Depths.Max(), 1, alpha + 1);
            }

            for (int vertex = 1; vertex < tree.Count; vertex++)
            {
                long onTree = tree.Distance(vertex, vertex - 1);
                double[] onGroves = [.. groves.Select(grove => grove.Distance(vertex, vertex - 1))];
                Assert.True(onGroves.Min() >= onTree - 1e-6);
                Samples.AssertMeanInRange(onGroves, onTree, alpha * levels * onTree);
            }
        }
    }

    [Fact]
    public void A_short_edge_beyond_a_long_one_is_cut_only_as_often_as_its_length_says()
    {
        const int Groves = 20_000;
        const double Alpha = 10;
        var path = new MetricTree([-1, 0, 1, 2], [0, 9000, 995, 10]);
        var random = new SeededRandom(1);

        int cutAtTopLevel = 0;
        for (int i = 0; i < Groves; i++)
        {
            if (Grove.Build(path, Alpha, random).Distance(2, 3) > 10_000)
                cutAtTopLevel++;
        }

        double spacing = path.Depths.Max() / Alpha;
        Samples.AssertShare(path.Distance(2, 3) / spacing, cutAtTopLevel, Groves, "groves that cut the short edge first");
    }

    [Fact]
    public void Drivers_who_see_only_GroveMatchs_prices_make_its_choices()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = Towns.Tree(random, 20);
            int[] freeServers = [.. Enumerable.Range(0, tree.Count).Select(_ => random.NextIndex(3))];
            var match = new GroveMatch(Grove.Build(tree, alpha: 3, random), freeServers, epsilon: 0.4, random);
            while (freeServers.Sum() > 0)
            {
                int request = random.NextIndex(tree.Count);
                int chosen = Assert.Single(RationalDriver.BestChoices(tree, match.Partition().Prices(), request));
                Assert.Equal(chosen, match.Match(request));
                Assert.True(freeServers[chosen] > 0);
                freeServers[chosen]--;
            }
        }
    }

    [Fact]
    public void The_papers_alpha_solves_its_own_equation_and_epsilon_is_clamped()
    {
        (double alpha, double epsilon) = GroveMatch.PaperSettings(servers: 2000, spread: 1e6);

        double levels = Math.Log(1e6, alpha);
        Assert.Equal(Math.Log(2000) * levels * levels, alpha, precision: 6);
        Assert.Equal(1 / levels, epsilon, precision: 6);
        Assert.Equal(0.5, GroveMatch.PaperSettings(servers: 200, spread: 3).Epsilon);
    }

    private static IEnumerable<Canopy> CanopiesOf(Part part)
    {
        if (part.Inner is not { } canopy)
            return [];
        return canopy.Parts.SelectMany(CanopiesOf).Append(canopy);
    }
}
