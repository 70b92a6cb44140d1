using System.Numerics;
using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Maps;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Kerbside.Workbench.Demo;

/// <summary>The demo in a terminal: the streets with their bays coloured by price, one cabinet's prices and LCD, and the score.</summary>
internal sealed class DemoScreen(District district, DemoFleet fleet, DemoRun run)
{
    private const int SideColumns = 26;

    // Blue to yellow, which colour-blind eyes tell apart too.
    private static readonly Color[] Ramp =
    [
        new(70, 130, 230),
        new(60, 180, 200),
        new(150, 205, 130),
        new(240, 220, 70),
        new(255, 150, 40),
    ];

    private readonly Vector2[] _positions = StreetLayout.Of(district);
    private readonly Currency _currency = Currency.Of(district.Tariff.Currency);
    private readonly Pricing.Districts.Segment _watched = district.Segments.MaxBy(segment => segment.Bays.Length)!;

    public static string Score(District district, DemoRun run, DemoFleet fleet) =>
        $"{run.Parked}/{district.Bays.Count} taken, {run.Drivers} drivers, mean walk {run.MeanWalkMetres:F1} m, "
        + $"{fleet.Count} cabinets {(run.Agrees ? "agree" : "DISAGREE")}";

    public IRenderable Draw(DateTime time, int width, int height)
    {
        double[] prices = [.. run.Posted.Where(double.IsFinite).DefaultIfEmpty()];
        (double low, double high) = (prices.Min(), Math.Max(prices.Max(), prices.Min() + (4 * district.Tariff.Step.MinorUnits)));
        var legend = new Paragraph("free: ");
        for (int i = 0; i < Ramp.Length; i++)
            legend.Append($"● {_currency.Format((long)(low + ((high - low) * i / (Ramp.Length - 1))))}  ", new Style(Ramp[i]));
        legend.Append("x taken", new Style(Color.Grey));

        var lcd = new Text(string.Join('\n', fleet.Lcd(_watched.Cabinet)), new Style(Color.Black, Color.GreenYellow));
        var side = new Rows(new Text($"LCD of {Terminal.Plain(_watched.Cabinet)} (◆)"), new Panel(lcd).Padding(0, 0));
        Grid body = new Grid()
            .AddColumns(2)
            .AddRow(Streets(Math.Max(20, width - SideColumns - 2), Math.Clamp(height - 5, 8, 40), low, high), side);
        return new Rows(
            new Text($"{Terminal.Plain(district.Id)}  {time:ddd HH:mm}", new Style(decoration: Decoration.Bold)),
            body,
            legend,
            new Text(Score(district, run, fleet))
        );
    }

    private Paragraph Streets(int columns, int rows, double low, double high)
    {
        // A character is about twice as tall as it is wide.
        Vector2 least = _positions.Aggregate(Vector2.Min),
            size = Vector2.Max(Vector2.One, _positions.Aggregate(Vector2.Max) - least);
        float scale = Math.Min((columns - 1) / size.X, 2 * (rows - 1) / size.Y);
        var cells = new (char Mark, Color Colour)?[(int)Math.Round(size.Y * scale / 2) + 1, (int)Math.Round(size.X * scale) + 1];
        for (int from = 0; from < _positions.Length; from++)
        {
            foreach (Reach link in district.Graph.LinksOf(from))
            {
                for (
                    float along = 0, steps = 1 + (Vector2.Distance(_positions[from], _positions[link.Point]) * scale);
                    along <= steps;
                    along++
                )
                {
                    Put(Vector2.Lerp(_positions[from], _positions[link.Point], along / steps), '·', Color.Grey35);
                }
            }
        }

        // Free bays last, so that they show where several bays share a cell.
        foreach ((int bay, double price) in run.Posted.Index().OrderBy(posted => double.IsFinite(posted.Item)))
        {
            (char mark, Color colour) = double.IsNaN(price)
                ? ('x', Color.Grey)
                : (
                    _watched.Bays.Contains(bay) ? '◆' : '●',
                    Ramp[(int)Math.Round((price - low) / (high - low) * (Ramp.Length - 1))]
                );
            Put(_positions[district.PointOfBay[bay]], mark, colour);
        }

        var picture = new Paragraph();
        for (int row = cells.GetLength(0) - 1; row >= 0; row--)
        {
            for (int column = 0; column < cells.GetLength(1); column++)
                picture.Append($"{cells[row, column]?.Mark ?? '\u00A0'}", new Style(cells[row, column]?.Colour));
            picture.Append(row > 0 ? "\n" : "");
        }

        return picture;

        void Put(Vector2 at, char mark, Color colour) =>
            cells[
                Math.Clamp((int)Math.Round((at.Y - least.Y) * scale / 2), 0, cells.GetLength(0) - 1),
                Math.Clamp((int)Math.Round((at.X - least.X) * scale), 0, cells.GetLength(1) - 1)
            ] = (mark, colour);
    }
}
