using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Findings;
using Kerbside.Workbench.Replay.Policies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Kerbside.Workbench.Replay.Charts;

/// <summary>A bar for each policy's time lost beyond the flat price's, with whiskers for the paired interval.</summary>
internal static class PolicyChart
{
    private const int PixelsPerBar = 30;
    private const int PixelsOfAxis = 80;

    public static string Svg(IReadOnlyList<Contrast> contrasts, ReplayPolicy proposed)
    {
        var names = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
        };
        var bars = new ErrorBarSeries { ErrorStrokeThickness = 1.5, StrokeColor = OxyColors.Black };
        double widest = 0;
        foreach (Contrast contrast in contrasts)
        {
            Difference difference = contrast.In(Measure.TimeLost);
            double margin = difference.Margin ?? 0;
            OxyColor colour = contrast.Result.Policy == proposed ? Chart.Blue : OxyColor.Parse("#a9b4bd");
            names.Labels.Add(contrast.Result.Policy.Name);
            bars.Items.Add(new ErrorBarItem(difference.Mean, margin) { Color = colour });
            widest = Math.Max(widest, Math.Abs(difference.Mean) + margin);
        }

        LinearAxis seconds = Chart.Amounts(AxisPosition.Bottom, "Seconds a driver, less or more than under the flat price");
        seconds.Maximum = widest > 0 ? 1.1 * widest : 1;
        seconds.Minimum = -seconds.Maximum;
        seconds.ExtraGridlines = [0];

        PlotModel model = Chart.Start(names, seconds);
        model.Series.Add(bars);
        return Chart.Svg(model, PixelsOfAxis + (PixelsPerBar * contrasts.Count));
    }
}
