using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Tests.Workbench.Replay;

public class ExperimentTests
{
    // No figure in the docs was taken under this seed, so nothing has been tuned to it.
    private const int UnseenSeed = 901;

    [Fact]
    public void Trimmed_shortens_everyday_walks_on_a_district_that_no_figure_was_taken_on()
    {
        DistrictFile file = DistrictLoader.From(GridTown.Draw(3, 3, UnseenSeed));
        var experiment = new Experiment(file, Scenarios.Named("steady"));

        PolicyResult flat = RunOneSeed(experiment, "flat");
        PolicyResult trimmed = RunOneSeed(experiment, "trimmed");

        Assert.InRange(Assert.Single(trimmed.WalkOver(flat)), 0.3, 0.9);
    }

    [Theory]
    [InlineData("trimmed")]
    [InlineData("grovematch")]
    public void Steering_halves_a_cascades_cost_on_a_district_that_no_figure_was_taken_on(string policy)
    {
        var experiment = new Experiment(File: null, Scenarios.Named("chase")) { FirstSeed = UnseenSeed };

        double flat = RunOneSeed(experiment, "flat").Mean.OverOptimum!.Value;
        double steered = RunOneSeed(experiment, policy).Mean.OverOptimum!.Value;

        Assert.InRange(steered, 1, flat / 2);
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
