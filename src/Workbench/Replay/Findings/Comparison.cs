using Kerbside.Domain.Bays;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>An experiment's results. The table, the JSON and the page are all drawn from this, so they cannot disagree.</summary>
/// <param name="Experiment">What was replayed.</param>
/// <param name="Results">At least one, all under the same seeds.</param>
internal sealed record Comparison(Experiment Experiment, PolicyResult[] Results)
{
    public int SeedCount => Results[0].BySeed.Length;

    public Currency Currency => Currency.Of(Experiment.Tariff.Currency);

    /// <summary>Whether any bay limits its stays.</summary>
    public bool HasLongestStay =>
        Experiment.Tariff.MaxStay is not null || Experiment.File?.District.Bays.Any(bay => bay.MaxStay is not null) == true;

    /// <summary>Null if the flat price was not run.</summary>
    public PolicyResult? Flat => Array.Find(Results, result => result.Policy == ReplayPolicies.Flat);

    /// <summary>The policy under review, against the flat price. Null unless both were run.</summary>
    public Contrast? Proposal
    {
        get
        {
            ReplayPolicy proposed = ChooseProposal(Experiment, [.. Results.Select(result => result.Policy)]);
            PolicyResult? result = Array.Find(Results, result => result.Policy == proposed);
            return result is null ? null : ContrastOf(result);
        }
    }

    /// <summary>
    /// The district's own policy, or else the default, or else the first that is asked for. It is chosen before the results are
    /// known, since the best of many would look better than it is.
    /// </summary>
    public static ReplayPolicy ChooseProposal(Experiment experiment, IReadOnlyList<ReplayPolicy> asked)
    {
        ReplayPolicy own = experiment.File is { } file ? ReplayPolicies.Of(file.District) : ReplayPolicies.Default;
        ReplayPolicy[] preferred = [own, ReplayPolicies.Default, .. asked];
        ReplayPolicy[] candidates = [.. preferred.Where(policy => policy != ReplayPolicies.Flat)];
        return candidates.FirstOrDefault(asked.Contains, defaultValue: candidates[0]);
    }

    /// <summary>Null for the flat price itself, or if that was not run.</summary>
    public Contrast? ContrastOf(PolicyResult result) =>
        Flat is null || Flat == result ? null : new Contrast(result, Flat, Currency, Experiment);

    /// <summary>Seed by seed; empty if the flat price was not run, or ever walked nowhere.</summary>
    public double[] WalkOverFlat(PolicyResult result) => Flat is null ? [] : result.WalkOver(Flat);

    /// <summary>The results of just these policies, in their order.</summary>
    public Comparison Only(IEnumerable<ReplayPolicy> policies) =>
        this with { Results = [.. policies.Select(policy => Results.First(result => result.Policy == policy))] };

    public string ShortestWalk()
    {
        PolicyResult best = Results.MinBy(result => result.Mean.MeanWalkMetres)!;
        string shortest = $"Drivers walked least under {best.Policy.Name}: {best.Mean.MeanWalkMetres:F1} m on average";
        string[] asGood = [.. Results.Where(other => other != best && IsAsGood(other)).Select(other => other.Policy.Name)];
        return asGood.Length == 0 ? $"{shortest}." : $"{shortest}, which is within the noise of {string.Join(", ", asGood)}.";

        bool IsAsGood(PolicyResult other) =>
            Experiment.Compare(other, best, run => run.MeanWalkMetres).Verdict is Verdict.WithinNoise or Verdict.Same;
    }
}
