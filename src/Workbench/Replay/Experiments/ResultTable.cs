using System.Globalization;
using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>A replay's results, as cells and as JSON.</summary>
internal sealed class ResultTable(PolicyResult[] results, Currency currency)
{
    private readonly PolicyResult? _flat = results.FirstOrDefault(result => result.Policy == "flat");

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

    public IEnumerable<string[]> Rows =>
        results.Select(result =>
            new[]
            {
                result.Policy,
                WithMargin(result.BySeed.Select(outcome => outcome.MeanWalkMetres), "F1"),
                WithMargin(OverFlat(result), "F2"),
                WithMargin(result.BySeed.Select(outcome => outcome.P95WalkMetres), "F0"),
                $"{result.Mean.Drivers:F0}",
                $"{result.Mean.TurnedAway:0.#}",
                $"{100 * result.Mean.BlocksFullShare:F1}%",
                currency.Format((long)Math.Round(result.Mean.MeanPrice)),
                $"{result.Mean.ChangesPerBayHour:F1}",
                WithMargin(result.BySeed.Select(outcome => outcome.OverOptimum).OfType<double>(), "F1"),
            }
        );

    public JsonArray ToJson() => Json.List(results, result => new JsonObject
    {
        ["policy"] = result.Policy,
        ["drivers"] = Round(result.Mean.Drivers),
        ["turnedAway"] = Round(result.Mean.TurnedAway),
        ["meanWalkMetres"] = Round(result.Mean.MeanWalkMetres),
        ["meanWalkMargin"] = Round(result.MarginOf(outcome => outcome.MeanWalkMetres)),
        ["p95WalkMetres"] = Round(result.Mean.P95WalkMetres),
        ["p95WalkMargin"] = Round(result.MarginOf(outcome => outcome.P95WalkMetres)),
        ["walkOverFlat"] = Round(OverFlat(result).Cast<double?>().Average()),
        ["blocksFullShare"] = Round(result.Mean.BlocksFullShare),
        ["meanPrice"] = Round(result.Mean.MeanPrice),
        ["priceChangesPerBayHour"] = Round(result.Mean.ChangesPerBayHour),
        ["costOverOptimum"] = Round(result.Mean.OverOptimum),
    });

    private static double? Round(double? value) => value is { } known ? Math.Round(known, 4) : null;

    private static string WithMargin(IEnumerable<double> values, string format) =>
        !values.Any()
            ? "-"
            : values.Average().ToString(format, CultureInfo.InvariantCulture)
                + (
                    PolicyResult.Margin(values) is > 0 and var margin
                        ? $" ± {margin.ToString(format, CultureInfo.InvariantCulture)}"
                        : ""
                );

    private double[] OverFlat(PolicyResult result) => _flat is null ? [] : result.WalkOver(_flat);
}
