using System.Globalization;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>A comparison as cells, with a row for each policy.</summary>
internal static class ResultTable
{
    public static string[] Headings =>
        [
            "Policy",
            "Mean walk (m)",
            "Over flat",
            "95th pct (m)",
            "Drivers",
            "Turned away",
            "Blocks full",
            "Mean price",
            "Changes/bay/h",
            "Over optimum",
        ];

    public static IEnumerable<string[]> RowsOf(Comparison comparison) =>
        comparison.Results.Select(result => RowOf(result, comparison));

    private static string[] RowOf(PolicyResult result, Comparison comparison)
    {
        Outcome mean = result.Mean;
        double[] overOptimum = [.. result.BySeed.Select(outcome => outcome.OverOptimum).OfType<double>()];
        return
        [
            result.Policy.Name,
            MeanWithMargin(result.ValuesOf(outcome => outcome.MeanWalkMetres), "F1"),
            MeanWithMargin(comparison.WalkOverFlat(result), "F2"),
            MeanWithMargin(result.ValuesOf(outcome => outcome.P95WalkMetres), "F0"),
            $"{mean.Motorists:F0}",
            $"{mean.TurnedAway:0.#}",
            $"{100 * mean.BlocksFullShare:F1}%",
            comparison.Currency.Format((long)Math.Round(mean.MeanPrice)),
            $"{mean.ChangesPerBayHour:F1}",
            MeanWithMargin(overOptimum, "F1"),
        ];
    }

    private static string MeanWithMargin(double[] values, string format)
    {
        if (values.Length == 0)
            return "-";

        string mean = values.Average().ToString(format, CultureInfo.InvariantCulture);
        double margin = ConfidenceInterval.Margin(values) ?? 0;
        return margin > 0 ? $"{mean} ± {margin.ToString(format, CultureInfo.InvariantCulture)}" : mean;
    }
}
