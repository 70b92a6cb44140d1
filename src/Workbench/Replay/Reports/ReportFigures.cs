using Kerbside.Domain.Bays;
using Kerbside.Workbench.Replay.Charts;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Findings;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>The pictures of a report, all of the policy under review against the flat price.</summary>
internal sealed class ReportFigures(Experiment experiment, Contrast contrast)
{
    private readonly Currency _currency = contrast.Currency;

    public string Maps()
    {
        // Made-up districts differ from seed to seed, so only the first can be drawn.
        bool isMadeUp = experiment.File is null;
        Breakdown own = (isMadeUp ? contrast.Result.BySeed[0] : contrast.Result.Mean).Breakdown;
        Breakdown flat = (isMadeUp ? contrast.Flat.BySeed[0] : contrast.Flat.Mean).Breakdown;
        string place = isMadeUp ? ", in the first district" : "";

        var map = new ChangeMap(experiment.FirstDistrict);
        string prices = map.Svg(Changes(own.ByTakenBlock, flat.ByTakenBlock, PriceOf), $"{_currency.Symbol} an hour");
        string walks = map.Svg(Changes(own.ByWantedBlock, flat.ByWantedBlock, tally => tally.MeanWalkMetres), "Metres");
        return Markup.Figure($"Change in the price paid on each block{place}", prices)
            + Markup.Figure($"Change in the walk of drivers bound for each block{place}", walks);
    }

    public string Hours()
    {
        string time = HourChart.Svg(contrast, "Seconds a driver", tally => tally.MeanSecondsLost);
        string price = HourChart.Svg(contrast, $"{_currency.Symbol} an hour", PriceOf);
        return Markup.Figure("Time lost", time) + Markup.Figure("Price paid", price);
    }

    public string Spread()
    {
        var spread = new PriceSpread(contrast.Result.Mean.Breakdown);
        string[] facts =
        [
            $"{spread.PercentPayingLess:F0}% of drivers pay less than the flat price of their bay and hour, "
                + $"and {spread.PercentPayingMore:F0}% pay more.",
            $"Half pay no more than {PriceAt(0.5)}, and 19 in 20 no more than {PriceAt(0.95)}.",
            $"The least that anyone pays is {PriceAt(0)}, and the most is {PriceAt(1)}.",
        ];
        string caption = $"Under {contrast.Result.Policy.Name}, with the flat price's mean dashed";
        return Markup.Figure(caption, SpreadChart.Svg(contrast, experiment.Tariff.Step)) + Markup.List(facts);

        string PriceAt(double share) => _currency.Format(spread.Percentile(share));
    }

    /// <summary>Only blocks that have motorists under both policies can be compared.</summary>
    private static Dictionary<int, double> Changes(
        Dictionary<int, Tally> own,
        Dictionary<int, Tally> flat,
        Func<Tally, double> figure
    ) => own.Keys.Intersect(flat.Keys).ToDictionary(block => block, block => figure(own[block]) - figure(flat[block]));

    private double PriceOf(Tally tally) => Chart.InMainUnits(tally.MeanPrice, _currency);
}
