using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Findings;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Kerbside.Workbench.Replay.Charts;

/// <summary>A histogram of the rates that motorists locked under a policy, with a line at the flat price's mean.</summary>
internal static class SpreadChart
{
    private const int MostBars = 30;

    public static string Svg(Contrast contrast, Rate step)
    {
        Currency currency = contrast.Currency;
        var spread = new PriceSpread(contrast.Result.Mean.Breakdown);
        double flatPrice = contrast.Flat.Mean.MeanPrice;
        int lowest = spread.Percentile(0);
        int highest = spread.Percentile(1);

        // Each bar spans the same number of possible prices, or some would look twice as likely as their neighbours.
        long stepsInBar = ((highest - lowest) / step.MinorUnits / MostBars) + 1;
        long barWidth = stepsInBar * step.MinorUnits;
        var bars = new RectangleBarSeries { FillColor = Chart.Blue, StrokeColor = OxyColors.White, StrokeThickness = 0.5 };
        for (long first = lowest; first <= highest; first += barWidth)
        {
            double left = first - (step.MinorUnits / 2.0);
            double percent = spread.PercentPaying(price => price >= left && price < left + barWidth);
            double right = left + barWidth;
            var bar = new RectangleBarItem(Chart.InMainUnits(left, currency), 0, Chart.InMainUnits(right, currency), percent);
            bars.Items.Add(bar);
        }

        var prices = new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = $"Price an hour, in {currency.Symbol}",
            Minimum = Chart.InMainUnits(Math.Min(lowest, flatPrice) - (2 * barWidth), currency),
            Maximum = Chart.InMainUnits(Math.Max(highest, flatPrice) + (2 * barWidth), currency),
            MinimumMajorStep = Chart.InMainUnits(1, currency),
            StringFormat = $"F{currency.Decimals}",
        };
        LinearAxis shares = Chart.Amounts(AxisPosition.Left, "Per cent of drivers");
        shares.Minimum = 0;

        PlotModel model = Chart.Start(prices, shares);
        model.Series.Add(bars);
        model.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = Chart.InMainUnits(flatPrice, currency),
                Color = Chart.Orange,
                StrokeThickness = 2,
            }
        );
        return Chart.Svg(model);
    }
}
