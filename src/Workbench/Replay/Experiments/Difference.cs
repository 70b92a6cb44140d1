namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>By how much one policy's figure exceeds another's, taken seed by seed, on the same motorists.</summary>
/// <param name="Mean">Negative if it is lower.</param>
/// <param name="Margin">Half the width of its 95% confidence interval; null for a single seed.</param>
internal sealed record Difference(double Mean, double? Margin)
{
    // Sums in another order differ by less than this.
    private const double RoundingError = 1e-9;

    public Verdict Verdict
    {
        get
        {
            if (Margin is not { } margin)
                return Verdict.CannotTell;
            if (Math.Abs(Mean) + margin < RoundingError)
                return Verdict.Same;
            if (Math.Abs(Mean) <= margin)
                return Verdict.WithinNoise;
            return Mean < 0 ? Verdict.Less : Verdict.More;
        }
    }

    public static Difference Between(double[] own, double[] others)
    {
        double[] paired = [.. own.Zip(others, (mine, theirs) => mine - theirs)];
        return new Difference(paired.Average(), ConfidenceInterval.Margin(paired));
    }
}
