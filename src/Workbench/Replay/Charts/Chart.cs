using System.Globalization;
using Kerbside.Domain.Bays;
using OxyPlot;
using OxyPlot.Axes;

namespace Kerbside.Workbench.Replay.Charts;

/// <summary>The look that a report's charts share. Blue and orange differ to colour-blind eyes too.</summary>
internal static class Chart
{
    public const int WidthPixels = 520;
    public const int HeightPixels = 280;

    private const int FontSize = 13;

    public static OxyColor Blue { get; } = OxyColor.Parse("#0b6fa4");

    public static OxyColor Orange { get; } = OxyColor.Parse("#c8500a");

    public static OxyColor Grey { get; } = OxyColor.Parse("#66727c");

    public static OxyColor Faint { get; } = OxyColor.Parse("#dde2e6");

    public static PlotModel Start(params Axis[] axes)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = FontSize,
            Padding = new OxyThickness(left: 14, top: 8, right: 16, bottom: 8),
            PlotAreaBorderColor = Faint,
        };
        foreach (Axis axis in axes)
            model.Axes.Add(axis);
        return model;
    }

    /// <summary>An axis of amounts, with lines across the chart.</summary>
    public static LinearAxis Amounts(AxisPosition position, string title) =>
        new()
        {
            Position = position,
            Title = title,
            AxisTitleDistance = 10,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Faint,
            MinorTickSize = 0,
            MaximumPadding = 0.08,
        };

    /// <summary>Charts are drawn in a currency's main unit.</summary>
    public static double InMainUnits(double minorUnits, Currency currency) => minorUnits / currency.MinorUnitsInOne;

    public static string Svg(PlotModel model, int heightPixels = HeightPixels) =>
        SvgExporter.ExportToString(model, WidthPixels, heightPixels, isDocument: true);
}
