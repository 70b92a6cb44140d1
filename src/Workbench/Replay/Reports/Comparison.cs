using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>An experiment's results. The table, the JSON and the page are all drawn from this, so they cannot disagree.</summary>
/// <param name="Experiment">What was replayed.</param>
/// <param name="Results">At least one, all under the same seeds.</param>
internal sealed record Comparison(Experiment Experiment, PolicyResult[] Results)
{
    private readonly PolicyResult? _flat = Array.Find(Results, result => result.Policy == ReplayPolicies.Flat);

    public int SeedCount => Results[0].BySeed.Length;

    public Currency Currency { get; } = Currency.Of((Experiment.File?.District.Tariff ?? GridTown.Tariff).Currency);

    /// <summary>Seed by seed; empty if the flat price was not run, or ever walked nowhere.</summary>
    public double[] WalkOverFlat(PolicyResult result) => _flat is null ? [] : result.WalkOver(_flat);

    /// <summary>Says what was replayed.</summary>
    public string Subject()
    {
        District? district = Experiment.File?.District;
        string place = district is null ? "Made-up districts" : $"District {district.Id}, {district.Bays.Count} bays";
        string subject = $"{place}; {Experiment.Scenario.Description}";
        if (Experiment.Load != 1)
            subject += $", with {Experiment.Load} times the drivers";
        if (Experiment.IgnoringShare > 0)
            subject += $"; {100 * Experiment.IgnoringShare:0.#}% of drivers ignore prices";
        return subject;
    }

    /// <summary>Says which policy gave the shortest walk, and how sure that is.</summary>
    public string Finding()
    {
        PolicyResult best = Results.MinBy(result => result.Mean.MeanWalkMetres)!;
        string shortest = $"Drivers walked least under {best.Policy.Name}: {best.Mean.MeanWalkMetres:F1} m on average";
        if (_flat is null || _flat == best)
            return $"{shortest}.";
        return $"{shortest}, against {_flat.Mean.MeanWalkMetres:F1} m under a flat price. {DescribeSaving(best, _flat)}";
    }

    private static string DescribeSaving(PolicyResult best, PolicyResult flat)
    {
        double? margin = ConfidenceInterval.Margin(best.MetresSavedAgainst(flat));
        if (margin is null)
            return "One run cannot show whether that is chance.";

        double saved = flat.Mean.MeanWalkMetres - best.Mean.MeanWalkMetres;
        string verdict = saved > margin ? "more than" : "within";
        return $"The saving is {saved:F1} ± {margin:F1} m, which is {verdict} the variation between runs.";
    }
}
