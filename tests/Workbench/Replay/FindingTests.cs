using Kerbside.Domain.Bays;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Findings;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Tests.Workbench.Replay;

/// <summary>What is concluded from a replay's figures.</summary>
public class FindingTests
{
    private static readonly double[] FlatWalks = [10, 50, 90];

    private static Measure Walk => Measure.All.Single(measure => measure.Name == "walk");

    [Theory]
    [InlineData(new[] { 8, 47.0, 86 }, "3.0 m less (± 2.5 m)")]
    [InlineData(new[] { 12, 53.0, 94 }, "3.0 m more (± 2.5 m)")]
    [InlineData(new[] { 9, 48.0, 87 }, "within the noise (2.0 m less, ± 2.5 m)")]
    [InlineData(new[] { 10, 50.0, 90 }, "the same")]
    public void The_interval_is_of_the_paired_differences_however_much_the_days_differ(double[] walks, string words) =>
        Assert.Equal(words, Compare(walks).Proposal!.Change(Walk));

    [Theory]
    [InlineData(-16_200, 2718, "$162 less (± $28)")]
    [InlineData(1.3, 0.82, "$0.013 more (± $0.009)")]
    [InlineData(676, 0.2, "$6.76 more (± $0.01)")]
    public void A_margin_of_money_is_rounded_up_as_coarsely_as_its_difference(double mean, double margin, string words) =>
        Assert.Equal(words, Measure.All[^1].Describe(new Difference(mean, margin), Currency.Of("AUD")));

    [Theory]
    [InlineData(new[] { 8, 47.0, 86 }, "under adaptive: 47.0 m on average.")]
    [InlineData(new[] { 9, 48.0, 87 }, "under adaptive: 48.0 m on average, which is within the noise of flat.")]
    public void The_shortest_walk_says_who_else_is_as_good(double[] walks, string ending) =>
        Assert.EndsWith(ending, Compare(walks).ShortestWalk());

    [Fact]
    public void Conclusions_that_do_not_survive_are_named()
    {
        WhatIf[] whatIfs =
        [
            new("it snows", Compare([5, 45, 85])),
            new("it rains", Compare([15, 55, 95])),
            new("it hails", Compare([5, 50, 95])),
        ];

        string[] conclusions = [.. Survival.Of(Compare([7, 47, 87]).Proposal!, whatIfs)];

        Assert.Contains(
            "Walk is less: that survives 1 of 3 changes. It is more if it rains. It is within the noise if it hails.",
            conclusions
        );
        Assert.Contains("Price paid is the same: that survives all 3 changes.", conclusions);
    }

    [Fact]
    public void The_policy_under_review_is_the_districts_own_and_not_the_one_that_did_best()
    {
        var experiment = new Experiment(DistrictLoader.From(Towns.Street(policy: Policy.Harmonic)), Scenarios.Named("steady"));

        Assert.Equal("harmonic", Comparison.ChooseProposal(experiment, experiment.UsualPolicies()).Name);
    }

    [Fact]
    public void The_spread_counts_drivers_and_not_prices()
    {
        var breakdown = new Breakdown();
        foreach (double price in new[] { 150, 200, 200, 200, 900 })
            breakdown.Add(new Parking(default, default, price, Surcharge: 0), hour: 9, wantedBlock: 0, takenBlock: 0);

        var spread = new PriceSpread(breakdown);

        Assert.Equal([150, 200, 200, 900], new[] { 0, 0.5, 0.8, 0.95 }.Select(spread.Percentile));
        Assert.Equal(20, spread.PercentPaying(price => price > 200));
    }

    private static Comparison Compare(double[] walks) =>
        new(
            new Experiment(File: null, Scenarios.Named("steady")),
            [ResultOf(ReplayPolicies.Flat, FlatWalks), ResultOf(ReplayPolicies.Default, walks)]
        );

    private static PolicyResult ResultOf(ReplayPolicy policy, double[] walks) =>
        new(policy, [.. walks.Select(walk => new Outcome(24, 100, 0, walk, 0, walk, 0, 200, 20_000, 0, null, new Breakdown()))]);
}
