using System.Text;
using Kerbside.Domain.Bays;
using Kerbside.Workbench.Pages;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>One self-contained page of a replay's results, for people who were not there.</summary>
internal static class ReplayReport
{
    /// <param name="comparison">The results.</param>
    /// <param name="command">The command that repeats them.</param>
    public static string Page(Comparison comparison, string command)
    {
        var markup = new Dictionary<string, string>
        {
            ["subject"] = Html.Text(comparison.Subject()),
            ["finding"] = Html.Text(comparison.Finding()),
            ["charts"] = Charts(comparison.Results, comparison.Currency),
            ["table"] = TableRows(comparison),
            ["policies"] = string.Concat(comparison.Results.Select(result => Definition(result.Policy))),
            ["seeds"] = $"{comparison.SeedCount}",
            ["command"] = Html.Text(command),
        };
        return Html.Fill("report.html", markup);
    }

    private static string Charts(PolicyResult[] results, Currency currency)
    {
        double minorUnitsInOne = Math.Pow(10, currency.Decimals);
        return string.Concat(
            Figure("Mean walk, in metres", results, outcome => outcome.MeanWalkMetres),
            Figure("The walk that 19 drivers in 20 stay within, in metres", results, outcome => outcome.P95WalkMetres),
            Figure("Time that a block is full, in per cent", results, outcome => 100 * outcome.BlocksFullShare),
            Figure($"Mean price paid, in {currency.Symbol} an hour", results, outcome => outcome.MeanPrice / minorUnitsInOne)
        );
    }

    private static string Figure(string title, PolicyResult[] results, Func<Outcome, double> measure)
    {
        // An image of its own, because the ids inside one SVG would clash with the next one's.
        byte[] svg = Encoding.UTF8.GetBytes(BarChart.Svg(results, measure));
        string source = $"data:image/svg+xml;base64,{Convert.ToBase64String(svg)}";
        string caption = Html.Text(title);
        return $"""<figure><figcaption>{caption}</figcaption><img alt="{caption}" src="{source}"></figure>""";
    }

    private static string TableRows(Comparison comparison)
    {
        var rows = new StringBuilder(TableRow("th", ResultTable.Headings));
        foreach (string[] cells in ResultTable.RowsOf(comparison))
            rows.Append(TableRow("td", cells));
        return rows.ToString();
    }

    private static string TableRow(string tag, string[] cells)
    {
        IEnumerable<string> elements = cells.Select(cell => $"<{tag}>{Html.Text(cell)}</{tag}>");
        return $"<tr>{string.Concat(elements)}</tr>";
    }

    private static string Definition(ReplayPolicy policy) => $"<dt>{policy.Name}</dt><dd>{Html.Text(policy.Summary)}</dd>";
}
