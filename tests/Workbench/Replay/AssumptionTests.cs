using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Reports;

namespace Kerbside.Tests.Workbench.Replay;

/// <summary>What a replay may assume of drivers and sensors, on a street whose bays are 10 m apart.</summary>
public sealed class AssumptionTests : IDisposable
{
    private const string TwoWantTheEndBay = """
        bay,arrival,departure
        1,2027-03-01 08:00:00,2027-03-01 12:00:00
        1,2027-03-01 08:00:30,2027-03-01 12:00:00
        """;

    private readonly ReplayFolder _replays = new();

    [Theory]
    [InlineData("--guided 1", 0)]
    [InlineData("--guided 0", 10)]
    [InlineData("--sensor-delay 25", 0)]
    [InlineData("--sensor-delay 35", 10)]
    [InlineData("--choose-ahead 25", 0)]
    [InlineData("--choose-ahead 180", 10)]
    public async Task The_second_driver_cruises_to_the_next_bay_unless_told_that_the_first_is_taken(string flags, double metres)
    {
        PolicyFigures[] results = await _replays.FiguresAsync(Towns.Street(), TwoWantTheEndBay, "flat", flags.Split(' '));

        PolicyFigures flat = Assert.Single(results);
        Assert.Equal(10.0 / 2, flat.MeanWalkMetres);
        Assert.Equal(metres / 2, flat.MeanCruiseMetres);
        Assert.Equal(((2 * 10 / 1.3) + (metres / 4)) / 2, flat.MeanSecondsLost, precision: 3);
    }

    [Theory]
    [InlineData("--guided 0")]
    [InlineData("--sensor-delay 35")]
    [InlineData("--choose-ahead 180")]
    public async Task Two_cars_never_share_a_bay(string flags)
    {
        const string ThreeCars = TwoWantTheEndBay + "\n1,2027-03-01 08:00:31,2027-03-01 12:00:00";

        PolicyFigures[] results = await _replays.FiguresAsync(Towns.Street(bays: 2), ThreeCars, "flat", flags.Split(' '));

        Assert.Equal(1, Assert.Single(results).TurnedAway);
    }

    [Fact]
    public async Task Flags_that_state_the_defaults_change_nothing()
    {
        District district = Towns.Street(bays: 20);
        string[] plain = ["--scenario", "quiet", "--policy", "adaptive", "--json"];
        string[] defaults = ["--guided", "1", "--sensor-delay", "0", "--choose-ahead", "0", "--time-worth", "19.5"];

        Tool without = await _replays.RunAsync(district, plain);
        Tool with = await _replays.RunAsync(district, [.. plain, .. defaults]);

        Assert.Equal(without.Succeeded.Out, with.Out);
    }

    [Fact]
    public void The_guided_share_and_the_worth_of_time_are_spread_as_asked()
    {
        var assumptions = new Assumptions { GuidedShare = 0.3, TimeWorth = new TimeWorth(Least: 400, Most: 3000) };

        Habits[] habits = Habits.Draw(10_000, assumptions, Towns.Street());

        // An hour's walk there and back is 2,340 m each way. The tolerances are four standard deviations.
        double[] worths = [.. habits.Select(one => 2340 / one.MetresPerUnit)];
        Assert.Equal(3000.0, habits.Count(one => one.IsGuided), tolerance: 184);
        Assert.Equal(1700, worths.Average(), tolerance: 30);
        Assert.All(worths, worth => Assert.InRange(worth, 400, 3000));
    }

    [Fact]
    public void A_fresh_day_draws_each_driver_from_the_record_with_up_to_15_minutes_on_the_arrival()
    {
        TimeSpan noon = TimeSpan.FromHours(12);
        Motorist[] recorded = [.. Enumerable.Range(0, 1000).Select(bay => new Motorist(bay, noon, TimeSpan.FromMinutes(bay)))];

        IReadOnlyList<Motorist> fresh = new Demand(default, recorded).Fresh(load: 1, new SeededRandom(1)).Motorists;

        // With replacement, 1 − 1/e of them are drawn, give or take ten.
        Assert.Equal(632.0, fresh.DistinctBy(motorist => motorist.WantedBay).Count(), tolerance: 40);
        Assert.All(fresh, motorist => Assert.Equal(recorded[motorist.WantedBay].Stay, motorist.Stay));
        Assert.InRange((fresh[0].Arrival - noon).TotalMinutes, -15, -14);
        Assert.InRange((fresh[^1].Arrival - noon).TotalMinutes, 14, 15);
    }

    public void Dispose() => _replays.Dispose();
}
