using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Policies;
using ScottPlot;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>One measure as a bar for each policy, with whiskers for its confidence interval.</summary>
internal static class BarChart
{
    private const int WidthPixels = 560;
    private const int HeightPixels = 300;
    private const int LabelFontSize = 13;
    private const double Headroom = 1.08;

    // An axis needs some length even if every value is zero.
    private const double LeastAxisTop = 0.01;

    private static readonly Color DefaultPolicyColour = Color.FromHex("#0b6fa4");
    private static readonly Color OtherPolicyColour = Color.FromHex("#a9b4bd");

    public static string Svg(PolicyResult[] results, Func<Outcome, double> measure)
    {
        Bar[] bars = [.. results.Select((result, position) => BarOf(result, position, measure))];
        double[] positions = [.. bars.Select(bar => bar.Position)];
        string[] names = [.. results.Select(result => result.Policy.Name)];
        double highest = bars.Max(bar => bar.Value + bar.Error);

        using var plot = new Plot();
        plot.Add.Bars(bars);
        plot.Axes.Bottom.SetTicks(positions, names);
        plot.Axes.Bottom.TickLabelStyle.FontSize = LabelFontSize;
        plot.Axes.Left.TickLabelStyle.FontSize = LabelFontSize;
        plot.Axes.SetLimitsY(0, Math.Max(LeastAxisTop, Headroom * highest));
        plot.Grid.XAxisStyle.IsVisible = false;
        return plot.GetSvgXml(WidthPixels, HeightPixels);
    }

    private static Bar BarOf(PolicyResult result, int position, Func<Outcome, double> measure) =>
        new()
        {
            Position = position,
            Value = measure(result.Mean),
            Error = result.MarginOf(measure) ?? 0,
            FillColor = result.Policy == ReplayPolicies.Default ? DefaultPolicyColour : OtherPolicyColour,
            LineWidth = 1,
        };
}
