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
                Assert.InRange(onGroves.Average(), 0, alpha * (1 + levels) * onTree);
            }
        }
    }

    [Fact]
    public void A_short_edge_beyond_a_long_one_is_cut_only_as_often_as_its_length_says()
    {
        const int Groves = 20_000;
        var path = new MetricTree([-1, 0, 1, 2], [0, 9000, 995, 10]);
        var random = new SeededRandom(1);

        int cutAtTopLevel = 0;
        for (int i = 0; i < Groves; i++)
        {
            if (Grove.Build(path, alpha: 10, random).Distance(2, 3) > 10_000)
                cutAtTopLevel++;
        }

        Assert.InRange((double)cutAtTopLevel / Groves, 0.007, 0.013);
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
    public void GroveMatch_stays_within_its_bound_on_the_cascade_that_costs_greedy_the_whole_street()
    {
        // The optimum walks 2, to the left. Greedy is led right, 1 at a time, and at the end must walk all the way back.
        const int Count = 400;
        const int Runs = 20;
        var street = new MetricTree([.. Enumerable.Range(-1, Count)], [0, 2, .. Enumerable.Repeat(1L, Count - 2)]);
        int[] requests = [1, .. Enumerable.Range(1, Count - 1)];
        int[] servers = [.. Enumerable.Repeat(1, Count)];
        var random = new SeededRandom(1);

        double walked = 0;
        for (int run = 0; run < Runs; run++)
        {
            var match = new GroveMatch(Grove.Build(street, alpha: 2, random), servers, epsilon: 0.5, random);
            foreach (int request in requests)
                walked += street.Distance(request, match.Match(request));
        }

        double overOptimum = walked / Runs / Optimum.Matching(street, servers, requests);
        Assert.InRange(overOptimum, 1, Math.Log(Count) * Math.Log(Count));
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
