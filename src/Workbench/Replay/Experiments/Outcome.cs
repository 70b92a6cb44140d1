namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>What one policy did to one set of drivers, or the mean of several such.</summary>
/// <param name="Drivers">How many came.</param>
/// <param name="TurnedAway">How many found no bay on offer.</param>
/// <param name="MeanWalkMetres">Of those who parked.</param>
/// <param name="P95WalkMetres">The walk that 95% of them did not exceed.</param>
/// <param name="BlocksFullShare">The share of the time that a cabinet's bays were all taken.</param>
/// <param name="MeanPrice">The hourly rate that drivers locked, in minor units.</param>
/// <param name="ChangesPerBayHour">How often the price of a bay changed while it stayed free.</param>
/// <param name="OverOptimum">The total walk over the least possible, where that is defined.</param>
internal sealed record Outcome(
    double Drivers,
    double TurnedAway,
    double MeanWalkMetres,
    double P95WalkMetres,
    double BlocksFullShare,
    double MeanPrice,
    double ChangesPerBayHour,
    double? OverOptimum
)
{
    public static Outcome Mean(IReadOnlyCollection<Outcome> all) =>
        new(
            all.Average(o => o.Drivers),
            all.Average(o => o.TurnedAway),
            all.Average(o => o.MeanWalkMetres),
            all.Average(o => o.P95WalkMetres),
            all.Average(o => o.BlocksFullShare),
            all.Average(o => o.MeanPrice),
            all.Average(o => o.ChangesPerBayHour),
            all.Average(o => o.OverOptimum)
        );
}

/// <summary>One policy's outcomes, a seed at a time.</summary>
internal sealed record PolicyResult(string Policy, Outcome[] BySeed)
{
    // Student's t at 95%, by degrees of freedom from 1.
    private static readonly double[] SmallSampleT = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];

    public Outcome Mean { get; } = Outcome.Mean(BySeed);

    /// <summary>Half the width of the 95% confidence interval of a mean; null for a single value.</summary>
    public static double? Margin(IEnumerable<double> values)
    {
        double[] all = [.. values];
        (int freedom, double mean) = (all.Length - 1, all.DefaultIfEmpty().Average());
        return freedom < 1
            ? null
            : (freedom <= SmallSampleT.Length ? SmallSampleT[freedom - 1] : 1.96 + (2.37 / freedom) + (2.82 / freedom / freedom))
                * Math.Sqrt(all.Sum(value => (value - mean) * (value - mean)) / freedom / all.Length);
    }

    public double? MarginOf(Func<Outcome, double> measure) => Margin(BySeed.Select(measure));

    /// <summary>The mean walk over another policy's on the same drivers, seed by seed; empty if the other's is ever zero.</summary>
    public double[] WalkOver(PolicyResult other) =>
        other.BySeed.Any(outcome => outcome.MeanWalkMetres == 0)
            ? []
            : [.. BySeed.Zip(other.BySeed, (own, theirs) => own.MeanWalkMetres / theirs.MeanWalkMetres)];
}
