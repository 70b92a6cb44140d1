using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>One policy's outcomes, a seed at a time.</summary>
internal sealed record PolicyResult(ReplayPolicy Policy, Outcome[] BySeed)
{
    public Outcome Mean { get; } = Outcome.Mean(BySeed);

    public double[] ValuesOf(Func<Outcome, double> measure) => [.. BySeed.Select(measure)];

    /// <summary>Half the width of the confidence interval of a measure's mean; null for a single seed.</summary>
    public double? MarginOf(Func<Outcome, double> measure) => ConfidenceInterval.Margin(ValuesOf(measure));

    /// <summary>The mean walk over another policy's, seed by seed; empty if the other's is ever zero.</summary>
    public double[] WalkOver(PolicyResult other)
    {
        if (other.BySeed.Any(outcome => outcome.MeanWalkMetres == 0))
            return [];
        return [.. BySeed.Zip(other.BySeed, (own, theirs) => own.MeanWalkMetres / theirs.MeanWalkMetres)];
    }

    public Difference Against(PolicyResult other, Func<Outcome, double> measure) =>
        Difference.Between(ValuesOf(measure), other.ValuesOf(measure));
}
