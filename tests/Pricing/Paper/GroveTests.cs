using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 4 of the paper, and the optimum that it is measured against.</summary>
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
            Assert.All(groves, grove => Assert.InRange(grove.Depth, 1, Math.Ceiling(levels)));
            Assert.All(groves.SelectMany(grove => Canopies(grove.Whole)), canopy =>
                Assert.InRange(canopy.Shape.Depths.Max(), 1, alpha + 1)
            );
            for (int v = 1; v < tree.Count; v++)
            {
                Assert.All(groves, grove => Assert.True(grove.Distance(v, v - 1) >= tree.Distance(v, v - 1) - 1e-6));
                Assert.InRange(
                    groves.Average(grove => grove.Distance(v, v - 1)),
                    0,
                    alpha * (1 + levels) * tree.Distance(v, v - 1)
                );
            }
        }
    }

    [Fact]
    public void A_short_edge_beyond_a_long_one_is_cut_only_as_often_as_its_length_says()
    {
        (var path, var random) = (new MetricTree([-1, 0, 1, 2], [0, 9000, 995, 10]), new SeededRandom(1));
        double cutAtTop = Enumerable
            .Range(0, 20_000)
            .Average(_ => Grove.Build(path, 10, random).Distance(2, 3) > 10_000 ? 1.0 : 0);
        Assert.InRange(cutAtTop, 0.007, 0.013);
    }

    [Fact]
    public void Drivers_who_see_only_GroveMatchs_prices_make_its_choices()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = Towns.Tree(random, 20);
            int[] free = [.. Enumerable.Range(0, tree.Count).Select(_ => random.NextIndex(3))];
            for (var match = new GroveMatch(Grove.Build(tree, 3, random), free, 0.4, random); free.Sum() > 0;)
            {
                int request = random.NextIndex(tree.Count);
                int chosen = Assert.Single(MonotoneTests.Cheapest(tree, match.Partition().Prices(), request));
                Assert.Equal(chosen, match.Match(request));
                Assert.True(--free[chosen] >= 0);
            }
        }
    }

    [Fact]
    public void GroveMatch_stays_within_its_bound_on_the_cascade_that_costs_greedy_the_whole_street()
    {
        // The optimum walks 2, to the left. Greedy is led right, 1 at a time, and at the end must walk all the way back.
        const int Count = 400;
        var street = new MetricTree([.. Enumerable.Range(-1, Count)], [0, 2, .. Enumerable.Repeat(1L, Count - 2)]);
        int[] requests = [1, .. Enumerable.Range(1, Count - 1)];
        int[] servers = [.. Enumerable.Repeat(1, Count)];
        var random = new SeededRandom(1);
        double ratio =
            Enumerable
                .Range(0, 20)
                .Average(_ =>
                {
                    var match = new GroveMatch(Grove.Build(street, 2, random), servers, 0.5, random);
                    return requests.Sum(request => street.Distance(request, match.Match(request)));
                }) / Optimum.Matching(street, servers, requests);
        Assert.InRange(ratio, 1, Math.Log(Count) * Math.Log(Count));
    }

    [Fact]
    public void The_papers_alpha_solves_its_own_equation_and_epsilon_is_clamped()
    {
        (double alpha, double epsilon) = GroveMatch.PaperSettings(servers: 2000, spread: 1e6);
        Assert.Equal(Math.Log(2000) * Math.Pow(Math.Log(1e6, alpha), 2), alpha, 6);
        Assert.Equal(1 / Math.Log(1e6, alpha), epsilon, 6);
        Assert.Equal(0.5, GroveMatch.PaperSettings(servers: 200, spread: 3).Epsilon);
    }

    [Fact]
    public void The_optimum_equals_brute_force_for_matching_and_for_search()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new SeededRandom(seed);
            MetricTree tree = Towns.Tree(random, 7);
            int[] servers = [2, .. Enumerable.Range(1, 6).Select(_ => random.NextIndex(3))];
            int[] requests =
            [
                .. Enumerable.Range(0, Math.Min(5, 1 + random.NextIndex(servers.Sum()))).Select(_ => random.NextIndex(7)),
            ];
            Assert.Equal(Matching(0), Optimum.Matching(tree, servers, requests));
            int[] gone = [.. requests.Distinct()];
            Assert.Equal(Searching(gone[0], 0), Optimum.Search(tree, gone[0], Enumerable.Range(0, 7), gone));

            long Matching(int next) =>
                next == requests.Length
                    ? 0
                    : Enumerable
                        .Range(0, 7)
                        .Where(v => servers[v] > 0)
                        .Min(server =>
                        {
                            servers[server]--;
                            long cost = tree.Distance(requests[next], server) + Matching(next + 1);
                            servers[server]++;
                            return cost;
                        });

            long Searching(int car, int next) =>
                next == gone.Length ? 0
                : gone[next] != car ? Searching(car, next + 1)
                : Enumerable
                    .Range(0, 7)
                    .Except(gone[..(next + 1)])
                    .Min(spot => tree.Distance(car, spot) + Searching(spot, next + 1));
        }
    }

    private static IEnumerable<Canopy> Canopies(Part part) =>
        part.Inner is { } canopy ? canopy.Parts.SelectMany(Canopies).Append(canopy) : [];
}
