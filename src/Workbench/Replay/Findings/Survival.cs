using Kerbside.Workbench.Replay.Experiments;

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>Says which of a comparison's conclusions still hold when its assumptions are changed.</summary>
internal static class Survival
{
    /// <summary>A sentence or two for each measure.</summary>
    public static IEnumerable<string> Of(Contrast contrast, IReadOnlyList<WhatIf> whatIfs)
    {
        if (contrast.In(Measure.TimeLost).Verdict == Verdict.CannotTell)
            return [contrast.Certainty];
        return Measure.All.Select(measure => Describe(measure, contrast.In(measure).Verdict, whatIfs));
    }

    private static string Describe(Measure measure, Verdict conclusion, IReadOnlyList<WhatIf> whatIfs)
    {
        ILookup<Verdict, string> names = whatIfs.ToLookup(whatIf => whatIf.Contrast.In(measure).Verdict, whatIf => whatIf.Name);
        string claim = $"{measure.Heading} is {WordFor(conclusion)}";
        int holding = names[conclusion].Count();
        if (holding == whatIfs.Count)
            return $"{claim}: that survives all {holding} changes.";

        IEnumerable<string> exceptions = names
            .Where(group => group.Key != conclusion)
            .Select(group => $"It is {WordFor(group.Key)} if {string.Join("; or if ", group)}.");
        return $"{claim}: that survives {holding} of {whatIfs.Count} changes. {string.Join(' ', exceptions)}";
    }

    private static string WordFor(Verdict verdict) =>
        verdict switch
        {
            Verdict.Less => "less",
            Verdict.More => "more",
            Verdict.Same => "the same",
            Verdict.WithinNoise or Verdict.CannotTell => "within the noise",
        };
}
