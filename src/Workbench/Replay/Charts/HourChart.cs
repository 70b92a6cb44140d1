using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Findings;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Kerbside.Workbench.Replay.Charts;

/// <summary>One figure through the day, under a policy and under the flat price.</summary>
internal static class HourChart
{
    private const int HoursBetweenLabels = 3;

    public static string Svg(Contrast contrast, string unit, Func<Tally, double> figure)
    {
        var hours = new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "Hour of arrival",
            MajorStep = HoursBetweenLabels,
            MinorStep = 1,
            MinimumRange = 2 * HoursBetweenLabels,
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
            AbsoluteMinimum = -0.5,
            AbsoluteMaximum = TimeSpan.HoursPerDay,
            LabelFormatter = hour => $"{hour:00}:00",
        };
        LinearAxis amounts = Chart.Amounts(AxisPosition.Left, unit);
        amounts.Minimum = 0;

        PlotModel model = Chart.Start(hours, amounts);
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 28,
                LegendPadding = 12,
                LegendItemSpacing = 36,
                LegendColumnSpacing = 16,
            }
        );
        model.Series.Add(LineOf(contrast.Flat, figure, Chart.Grey, LineStyle.Dash));
        model.Series.Add(LineOf(contrast.Result, figure, Chart.Blue, LineStyle.Solid));
        return Chart.Svg(model);
    }

    /// <summary>The line is broken at hours in which nobody parked.</summary>
    private static LineSeries LineOf(PolicyResult result, Func<Tally, double> figure, OxyColor colour, LineStyle style)
    {
        var line = new LineSeries
        {
            Title = result.Policy.Name,
            Color = colour,
            LineStyle = style,
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = colour,
        };
        for (int hour = 0; hour < TimeSpan.HoursPerDay; hour++)
        {
            bool hasMotorists = result.Mean.Breakdown.ByHour.TryGetValue(hour, out Tally tally);
            line.Points.Add(hasMotorists ? new DataPoint(hour, figure(tally)) : DataPoint.Undefined);
        }

        return line;
    }
}
