using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Replay.Grids;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>
/// The one list of ways in which an experiment may be wrong. Each changes one thing, unless its name says more.
/// </summary>
internal static class Variations
{
    // The default tariff values an hour at 19.50, and surveys have found from 4 to 30. Other tariffs are scaled alike.
    private const double LeastWorthShare = 4 / 19.5;
    private const double MostWorthShare = 30 / 19.5;

    private const double SomeGuided = 0.3;
    private const double OtherTrafficShare = 0.05;

    private static readonly TimeSpan ChoosesAhead = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan SensorDelay = TimeSpan.FromSeconds(35);

    /// <summary>Those that are not the experiment itself.</summary>
    public static Variation[] Of(Experiment experiment) =>
        [.. OfCascade(experiment).Concat(OfDrivers(experiment)).Where(variation => variation.Experiment != experiment)];

    private static IEnumerable<Variation> OfCascade(Experiment experiment)
    {
        if (!experiment.Scenario.IsCascade)
            yield break;

        TreeShape[] shapes = experiment.File is null ? Enum.GetValues<TreeShape>() : [];
        foreach (TreeShape shape in shapes)
            yield return new Variation($"the tree's shape is {EnumNames.Of(shape)}", experiment with { Shape = shape });
        yield return new Variation("other drivers fill 5% of the bays", experiment with { OtherTraffic = OtherTrafficShare });
    }

    private static Variation[] OfDrivers(Experiment experiment)
    {
        double usualWorth = TimeLost.WalkMetresPerHour / experiment.Tariff.MetresPerUnit;
        double least = Math.Max(1, Math.Round(usualWorth * LeastWorthShare));
        double most = Math.Max(1, Math.Round(usualWorth * MostWorthShare));
        var currency = Currency.Of(experiment.Tariff.Currency);
        string leastText = currency.Format((long)least);
        string mostText = currency.Format((long)most);
        var spread = new TimeWorth(least, most);
        Assumptions given = experiment.Assumptions;
        return
        [
            Assuming($"an hour is worth {leastText}", given with { TimeWorth = new TimeWorth(least, least) }),
            Assuming($"an hour is worth {mostText}", given with { TimeWorth = new TimeWorth(most, most) }),
            Assuming($"an hour is worth from {leastText} to {mostText}", given with { TimeWorth = spread }),
            Assuming("drivers choose 3 minutes ahead", given with { ChoosesAhead = ChoosesAhead }),
            Assuming("sensors are 35 seconds late", given with { SensorDelay = SensorDelay }),
            Assuming(
                "worth varies, drivers choose ahead and sensors are late",
                given with { TimeWorth = spread, ChoosesAhead = ChoosesAhead, SensorDelay = SensorDelay }
            ),
            Assuming("30% of drivers are guided", given with { GuidedShare = SomeGuided }),
            Assuming("no driver is guided", given with { GuidedShare = 0 }),
        ];

        Variation Assuming(string name, Assumptions assumptions) => new(name, experiment with { Assumptions = assumptions });
    }
}
