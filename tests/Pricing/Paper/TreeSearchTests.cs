using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Section 3 of the paper, and the cabinets' form of it that needs only occupancy.</summary>
public class TreeSearchTests
{
    private const double Epsilon = 0.3;

    [Fact]
    public void The_q_of_every_live_expert_is_a_distribution_over_experts_that_stay_alive()
    {
        foreach ((Experts experts, int spot) in Enumerable.Range(0, 200).SelectMany(Steps))
        {
            foreach (double[] q in Following(experts, spot).Select(experts.Switch))
            {
                Assert.Equal(1, q.Sum(), 9);
                Assert.All(q.Index(), next =>
                    Assert.True(next.Item == 0 || (next.Item > 0 && experts.Frontier(next.Index, without: spot) >= 0))
                );
            }
        }
    }

    [Fact]
    public void Experts_that_share_a_frontier_share_a_weight()
    {
        foreach ((Experts experts, int spot) in Enumerable.Range(0, 200).SelectMany(Steps))
        {
            Assert.True(
                Following(experts, spot).Select(expert => Math.Round(experts.Odds()[expert], 12)).Distinct().Count() <= 1
            );
        }
    }

    [Fact]
    public void The_chance_of_following_each_expert_stays_exactly_its_normalised_weight()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            double[]? chances = null;
            foreach ((Experts experts, int spot) in Steps(seed))
            {
                Assert.All((chances ??= experts.Odds()).Zip(experts.Odds()), pair => Assert.Equal(pair.Second, pair.First, 9));
                int[] moved = Following(experts, spot);
                double[] before = chances;
                chances =
                [
                    .. before.Select(
                        (stay, to) => (moved.Contains(to) ? 0 : stay) + moved.Sum(from => before[from] * experts.Switch(from)[to])
                    ),
                ];
            }
        }
    }

    [Fact]
    public void The_prologue_climbs_and_makes_at_most_H_jumps_and_the_core_keeps_the_bound_against_a_chaser()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            (MetricTree tree, bool[] isSpot, SeededRandom random) = Instance(seed, 60);
            var experts = new Experts(tree, isSpot, Epsilon);
            int[] order = Likeliest(tree, isSpot);
            double jumps = Enumerable
                .Range(0, 100)
                .Average(run =>
                {
                    var search = new TreeSearch(tree, isSpot, order[run % 3], Epsilon, random);
                    (int climbs, int core) = (0, 0);
                    foreach (int spot in order)
                    {
                        (int from, bool wasCore) = (search.Car, search.IsInCorePhase);
                        _ =
                            !search.Decommission(spot) ? 0
                            : wasCore ? core++
                            : climbs++;
                        Assert.True(search.IsInCorePhase || tree.IsUnder(from, search.Car));
                        Assert.True(search.Followed is not { } expert || search.Experts.Frontier(expert) == search.Car);
                    }

                    Assert.InRange(climbs, 0, experts.Height);
                    return core;
                });
            Assert.InRange(jumps, 1, Bound(experts));
        }
    }

    [Fact]
    public void Clocks_pick_each_frontier_with_the_experts_odds_and_keep_the_bound_on_jumps()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            (MetricTree tree, bool[] isSpot, SeededRandom random) = Instance(seed, 40);
            var experts = new Experts(tree, isSpot, Epsilon);
            int[][] orders =
            [
                .. Enumerable
                    .Range(0, 3000)
                    .Select(_ => LeafClocks.Order(tree, isSpot, LeafClocks.Draw(tree, isSpot, random), Epsilon)),
            ];
            double jumps = 0;
            foreach (int spot in Likeliest(tree, isSpot))
            {
                double picked = orders.Average(order => order.First(experts.IsInCommission) == spot ? 1.0 : 0);
                Assert.Equal(Following(experts, spot).Sum(expert => experts.Odds()[expert]), picked, 0.04);
                jumps += picked;
                experts.Decommission(spot, inCorePhase: true);
            }

            Assert.InRange(jumps, 1, Bound(experts));
        }
    }

    [Fact]
    public void TreeMatch_moves_as_TreeSearch_does_on_a_search_instance()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            (MetricTree tree, bool[] isSpot, SeededRandom random) = Instance(seed, 14);
            int[] order = Likeliest(tree, isSpot);
            Assert.Equal(
                Enumerable.Range(0, 1500).Average(_ => Searched()),
                Enumerable.Range(0, 1500).Average(_ => Matched()),
                0.2
            );

            int Searched()
            {
                var search = new TreeSearch(tree, isSpot, order[0], Epsilon, random);
                return order.Count(search.Decommission);
            }

            int Matched()
            {
                var match = new TreeMatch(tree, isSpot.Select(spot => spot ? 1 : 0), Epsilon, random);
                int jumps = order.Prepend(order[0]).Count(request => match.Match(request) != request);
                Assert.False(match.HasDeviated);
                return jumps;
            }
        }
    }

    [Fact]
    public void TreeMatch_is_monotone_on_any_requests_and_greedy_once_they_deviate()
    {
        int greedyMatches = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            (MetricTree tree, bool[] isSpot, SeededRandom random) = Instance(seed, 14);
            int[] free = [.. isSpot.Select(spot => spot ? 1 + random.NextIndex(2) : 0)];
            for (var match = new TreeMatch(tree, free, Epsilon, random); free.Sum() > 0;)
            {
                (int request, bool isGreedy, IReadOnlyList<long?> prices) = (
                    random.NextIndex(tree.Count),
                    match.HasDeviated,
                    match.Partition().Prices()
                );
                int server = match.Match(request);
                Assert.Equal([server], MonotoneTests.Cheapest(tree, prices, request));
                if (isGreedy && ++greedyMatches > 0)
                {
                    Assert.Contains(
                        server,
                        MonotoneTests.Cheapest(tree, [.. free.Select(count => count > 0 ? 0 : (long?)null)], request)
                    );
                }

                Assert.True(--free[server] >= 0);
            }
        }

        Assert.True(greedyMatches > 500);
    }

    private static double Bound(Experts experts) => ((1 + Epsilon) * experts.Height) + (Math.Log(experts.Count) / Epsilon);

    private static int[] Following(Experts experts, int spot) =>
        [.. Enumerable.Range(0, experts.Count).Where(expert => experts.Frontier(expert) == spot)];

    private static (MetricTree, bool[], SeededRandom) Instance(int seed, int count)
    {
        var random = new SeededRandom(seed);
        return (
            Towns.Tree(random, count),
            [.. Enumerable.Range(0, count).Select(v => v >= count - 4 || random.NextIndex(4) > 0)],
            random
        );
    }

    // Every spot but one in a random order, each given just before it is decommissioned.
    private static IEnumerable<(Experts, int)> Steps(int seed)
    {
        (MetricTree tree, bool[] isSpot, SeededRandom random) = Instance(seed, 16);
        var experts = new Experts(tree, isSpot, Epsilon);
        foreach (
            int spot in Enumerable
                .Range(0, tree.Count)
                .Where(v => isSpot[v])
                .OrderBy(v => v + (12 * random.NextDouble()))
                .SkipLast(1)
        )
        {
            yield return (experts, spot);
            experts.Decommission(spot, inCorePhase: true);
        }
    }

    // The hardest simple adversary: always take the spot where the car most likely is.
    private static int[] Likeliest(MetricTree tree, bool[] isSpot)
    {
        var experts = new Experts(tree, isSpot, Epsilon);
        return
        [
            .. Enumerable
                .Range(1, isSpot.Count(spot => spot) - 1)
                .Select(_ =>
                {
                    int spot = experts
                        .Odds()
                        .Index()
                        .GroupBy(odds => experts.Frontier(odds.Index))
                        .MaxBy(frontier => frontier.Sum(odds => odds.Item))!
                        .Key;
                    experts.Decommission(spot, inCorePhase: true);
                    return spot;
                }),
        ];
    }
}
