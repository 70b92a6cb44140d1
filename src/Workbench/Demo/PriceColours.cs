using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Spectre.Console;

namespace Kerbside.Workbench.Demo;

/// <summary>Spreads a few colours over the prices that are posted at one moment.</summary>
internal sealed class PriceColours
{
    // Blue to yellow, which colour-blind eyes tell apart too.
    private static readonly Color[] Ramp =
    [
        new(70, 130, 230),
        new(60, 180, 200),
        new(150, 205, 130),
        new(240, 220, 70),
        new(255, 150, 40),
    ];

    private static readonly int LastColour = Ramp.Length - 1;

    private readonly double _lowest;
    private readonly double _range;

    /// <param name="posted">Each bay's price, or NaN if it is not on offer.</param>
    /// <param name="step">The tariff's step. No two colours are closer than that.</param>
    public PriceColours(double[] posted, Rate step)
    {
        double[] prices = [.. posted.Where(double.IsFinite).DefaultIfEmpty()];
        _lowest = prices.Min();
        _range = Math.Max(prices.Max() - _lowest, LastColour * step.MinorUnits);
    }

    public static Color Taken => Color.Grey;

    public Color Of(double price)
    {
        double share = (price - _lowest) / _range;
        return Ramp[(int)Math.Round(share * LastColour)];
    }

    public Paragraph Legend(Currency currency)
    {
        var legend = new Paragraph("free: ");
        for (int i = 0; i < Ramp.Length; i++)
        {
            long price = (long)(_lowest + (_range * i / LastColour));
            legend.Append($"● {currency.Format(price)}  ", new Style(Ramp[i]));
        }

        legend.Append("x taken", new Style(Taken));
        return legend;
    }
}
