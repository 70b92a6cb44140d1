using Kerbside.Domain.Bays;
using Kerbside.Workbench.Replay.Experiments;

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>One policy against the flat price, on the same motorists.</summary>
internal sealed record Contrast(PolicyResult Result, PolicyResult Flat, Currency Currency)
{
    // With this many, Student's t is within a fifth of its limit.
    private const int AdvisedSeeds = 8;

    public string Title => $"{Result.Policy.Name} against today's flat price";

    /// <summary>How sure the differences are.</summary>
    public string Certainty
    {
        get
        {
            int seeds = Result.BySeed.Length;
            if (seeds == 1)
                return $"With one seed we cannot tell a difference from noise. Use --seeds {AdvisedSeeds} or more.";
            return $"± is the 95% confidence interval of the difference, over {seeds} pairs of runs with the same drivers. "
                + "A difference that is larger than its ± is more than chance.";
        }
    }

    public Difference In(Measure measure) => Result.Against(Flat, measure.Of);

    /// <summary>Such as "4.8 s less (± 0.5 s)".</summary>
    public string Change(Measure measure) => measure.Describe(In(measure), Currency);

    /// <summary>The <see cref="Change"/> in each measure.</summary>
    public IEnumerable<string> Changes() => Measure.All.Select(Change);

    /// <summary>Such as "43.1 s a driver, against 47.9 s".</summary>
    public string Amounts(Measure measure)
    {
        string own = measure.Format(measure.Of(Result.Mean), Currency);
        string flat = measure.Format(measure.Of(Flat.Mean), Currency);
        return $"{own} {measure.Basis}, against {flat}";
    }
}
