using System.Text;
using Kerbside.Domain.Bays;
using Kerbside.Pricing.Policies;
using Kerbside.Workbench.Pages;
using ScottPlot;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>One self-contained page of a replay's results, for people who were not there.</summary>
internal static class ReplayReport
{
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["sfpark"] = "San Francisco's rule. Each block's price moves in steps of 25 towards 60 to 80% full.",
        ["grovematch"] = "The research paper's algorithm as written, with no cap on prices.",
    };

    private static string MeaningOf(string policy) => PolicyList.Find(policy)?.Summary ?? Meanings[policy];

    /// <param name="subject">What was replayed.</param>
    /// <param name="command">The command that repeats it.</param>
    /// <param name="results">At least one.</param>
    /// <param name="currency">How money is written.</param>
    public static string Page(string subject, string command, PolicyResult[] results, Currency currency)
    {
        string[] charts =
        [
            Chart("Mean walk, in metres", results, outcome => outcome.MeanWalkMetres),
            Chart("The walk that 19 drivers in 20 stay within, in metres", results, outcome => outcome.P95WalkMetres),
            Chart("Time that a block is full, in per cent", results, outcome => 100 * outcome.BlocksFullShare),
            Chart($"Mean price paid, in {currency.Symbol} an hour", results, outcome =>
                outcome.MeanPrice / Math.Pow(10, currency.Decimals)
            ),
        ];
        return Html.Fill(
            "report.html",
            new()
            {
                ["subject"] = Html.Text(subject),
                ["finding"] = Html.Text(Finding(results)),
                ["charts"] = string.Concat(charts),
                ["table"] = string.Concat(
                    new ResultTable(results, currency)
                        .Rows.Select(row => Cells("td", row))
                        .Prepend(Cells("th", ResultTable.Headings))
                ),
                ["policies"] = string.Concat(
                    results.Select(result => $"<dt>{result.Policy}</dt><dd>{Html.Text(MeaningOf(result.Policy))}</dd>")
                ),
                ["seeds"] = $"{results[0].BySeed.Length}",
                ["command"] = Html.Text(command),
            }
        );
    }

    public static string Finding(PolicyResult[] results)
    {
        PolicyResult best = results.MinBy(result => result.Mean.MeanWalkMetres)!;
        string shortest = $"Drivers walked least under {best.Policy}: {best.Mean.MeanWalkMetres:F1} m on average";
        if (results.FirstOrDefault(result => result.Policy == "flat") is not { } flat || flat == best)
            return $"{shortest}.";
        double saved = flat.Mean.MeanWalkMetres - best.Mean.MeanWalkMetres;
        return $"{shortest}, against {flat.Mean.MeanWalkMetres:F1} m under a flat price. "
            + (
                PolicyResult.Margin(flat.BySeed.Zip(best.BySeed, (one, other) => one.MeanWalkMetres - other.MeanWalkMetres))
                    is not { } margin
                    ? "One run cannot show whether that is chance."
                    : $"The saving is {saved:F1} ± {margin:F1} m, which is {(saved > margin ? "more than" : "within")} the variation between runs."
            );
    }

    private static string Cells(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Html.Text(cell)}</{tag}>"))}</tr>";

    private static string Chart(string title, PolicyResult[] results, Func<Outcome, double> measure)
    {
        using var plot = new Plot();
        plot.Add.Bars(
            results
                .Select(
                    (result, i) =>
                        new Bar
                        {
                            Position = i,
                            Value = measure(result.Mean),
                            Error = result.MarginOf(measure) ?? 0,
                            FillColor = Color.FromHex(result.Policy == "trimmed" ? "#0b6fa4" : "#a9b4bd"),
                            LineWidth = 1,
                        }
                )
                .ToArray()
        );
        plot.Axes.Bottom.SetTicks([.. results.Select((_, i) => (double)i)], [.. results.Select(result => result.Policy)]);
        plot.Axes.Bottom.TickLabelStyle.FontSize = plot.Axes.Left.TickLabelStyle.FontSize = 13;
        plot.Axes.SetLimitsY(
            0,
            Math.Max(0.01, 1.08 * results.Max(result => measure(result.Mean) + (result.MarginOf(measure) ?? 0)))
        );
        plot.Grid.XAxisStyle.IsVisible = false;

        // An image of its own, because the ids inside one SVG would clash with the next one's.
        string svg = Convert.ToBase64String(Encoding.UTF8.GetBytes(plot.GetSvgXml(560, 300)));
        string caption = Html.Text(title);
        return $"""<figure><figcaption>{caption}</figcaption><img alt="{caption}" src="data:image/svg+xml;base64,{svg}"></figure>""";
    }
}
