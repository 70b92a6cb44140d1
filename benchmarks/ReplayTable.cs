using System.Globalization;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Benchmarks;

/// <summary>Runs replays, and prints them as the rows of a Markdown table. ± is a 95% confidence interval.</summary>
internal static class ReplayTable
{
    public static void Start(string title, params IEnumerable<string> headings)
    {
        Console.WriteLine($"\n{title}\n");
        Row(headings);
        Row(headings.Select(_ => "---"));
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static PolicyResult[] Run(Experiment experiment, int seeds, params string[] policies) =>
        experiment.Run([.. policies.Select(name => ReplayPolicies.Find(name)!)], seeds);

    /// <summary>The mean of one figure for each seed.</summary>
    public static string Mean(double[] bySeed, int decimals)
    {
        string format = $"F{decimals}";
        string mean = bySeed.Average().ToString(format, CultureInfo.InvariantCulture);
        double margin = ConfidenceInterval.Margin(bySeed) ?? 0;
        return margin == 0 ? mean : $"{mean} ± {margin.ToString(format, CultureInfo.InvariantCulture)}";
    }

    /// <summary>Taken seed by seed, so that the interval is paired.</summary>
    public static string WalkOver(PolicyResult result, PolicyResult baseline)
    {
        if (result == baseline)
            return $"1 ({result.Mean.MeanWalkMetres:F1} m)";
        double[] ratios = result.WalkOver(baseline);
        return ratios.Length == 0 ? $"{result.Mean.MeanWalkMetres:F1} m" : Mean(ratios, decimals: 3);
    }

    /// <summary>A row of each policy's walk over the first one's.</summary>
    public static void Walks(string name, PolicyResult[] results) =>
        Row([name, .. results.Select(result => WalkOver(result, results[0]))]);
}
