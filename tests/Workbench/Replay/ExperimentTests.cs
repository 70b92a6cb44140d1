using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Grids;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Tests.Workbench.Replay;

public class ExperimentTests
{
    // No figure in the docs was taken under this seed, so nothing has been tuned to it.
    private const int UnseenSeed = 901;

    public static TheoryData<string> Shapes => [.. Enum.GetNames<TreeShape>()];

    [Theory]
    [InlineData("trimmed")]
    [InlineData("adaptive")]
    public void Prices_shorten_everyday_walks_on_a_district_that_no_figure_was_taken_on(string policy)
    {
        DistrictFile file = DistrictLoader.From(GridTown.Draw(3, 3, UnseenSeed));
        var experiment = new Experiment(file, Scenarios.Named("steady"));

        PolicyResult flat = RunOneSeed(experiment, "flat");
        PolicyResult priced = RunOneSeed(experiment, policy);

        Assert.InRange(Assert.Single(priced.WalkOver(flat)), 0.3, 0.9);
    }

    [Theory]
    [InlineData("trimmed")]
    [InlineData("adaptive")]
    [InlineData("grovematch")]
    public void Steering_halves_a_cascades_cost_on_a_district_that_no_figure_was_taken_on(string policy)
    {
        var experiment = new Experiment(File: null, Scenarios.Named("chase")) { FirstSeed = UnseenSeed };

        double flat = RunOneSeed(experiment, "flat").Mean.OverOptimum!.Value;
        double steered = RunOneSeed(experiment, policy).Mean.OverOptimum!.Value;

        Assert.InRange(steered, 1, flat / 2);
    }

    [Theory]
    [InlineData("Line", 2, 2)]
    [InlineData("Star", 4, 4)]
    [InlineData("Comb", 5, int.MaxValue)]
    public void A_shape_has_the_dead_ends_that_its_name_promises(string shape, int least, int most)
    {
        District district = GridTown.DrawTree(Enum.Parse<TreeShape>(shape), bays: 197, UnseenSeed);

        IEnumerable<string> streetEnds = district.Streets.SelectMany(street => new[] { street.From, street.To });

        Assert.InRange(streetEnds.CountBy(point => point).Count(point => point.Value == 1), least, most);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_shape_is_a_tree_with_all_its_bays(string shape)
    {
        for (int seed = 0; seed < 50; seed++)
        {
            District district = GridTown.DrawTree(Enum.Parse<TreeShape>(shape), bays: 197, seed);

            Assert.Equal(197, district.Bays.Count);
            Assert.Equal(district.Points.Count - 1, district.Streets.Count);
        }
    }

    [Fact]
    public void A_cascade_amid_traffic_has_more_drivers_and_no_known_optimum()
    {
        var alone = new Experiment(File: null, Scenarios.Named("outward"));

        Outcome amid = RunOneSeed(alone with { OtherTraffic = 0.05 }, "flat").Mean;

        // About ten more come in the hour. The mean is of ten cascades, so its standard deviation is one.
        Assert.Equal(197, RunOneSeed(alone with { OtherTraffic = 1e-12 }, "flat").Mean.Motorists);
        Assert.InRange(amid.Motorists, 197 + 6, 197 + 14);
        Assert.Null(amid.OverOptimum);
    }

    [Fact]
    public void A_confidence_interval_uses_Students_t()
    {
        double? margin = ConfidenceInterval.Margin([1, 2, 3]);

        Assert.Equal(4.303 / Math.Sqrt(3), margin!.Value, precision: 6);
    }

    private static PolicyResult RunOneSeed(Experiment experiment, string policy) =>
        Assert.Single(experiment.Run([ReplayPolicies.Find(policy)!], seedCount: 1));
}
