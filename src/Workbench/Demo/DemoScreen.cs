using System.Numerics;
using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Projections;
using Spectre.Console;
using Spectre.Console.Rendering;
using Segment = Kerbside.Pricing.Districts.Segment;

namespace Kerbside.Workbench.Demo;

/// <summary>The demo in a terminal: the streets with their bays coloured by price, one cabinet's LCD, and the score.</summary>
internal sealed class DemoScreen(District district, DemoFleet fleet, DemoRun run)
{
    // What is left of the screen is for the streets.
    private const int ColumnsForTheLcd = 28;
    private const int RowsForText = 5;

    private const int LeastStreetColumns = 20;
    private const int LeastStreetRows = 8;
    private const int MostStreetRows = 40;

    private const char StreetMark = '·';
    private const char TakenMark = 'x';
    private const char FreeMark = '●';
    private const char WatchedMark = '◆';

    private readonly Vector2[] _positions = StreetLayout.Of(district);
    private readonly Currency _currency = Currency.Of(district.Tariff.Currency);

    // The cabinet whose LCD is shown.
    private readonly Segment _watched = district.Segments.MaxBy(segment => segment.Bays.Length)!;

    public IRenderable Draw(DateTime time, int width, int height)
    {
        int columns = Math.Max(LeastStreetColumns, width - ColumnsForTheLcd);
        int rows = Math.Clamp(height - RowsForText, LeastStreetRows, MostStreetRows);
        var canvas = new TextCanvas(_positions, columns, rows);
        var colours = new PriceColours(run.Posted, district.Tariff.Step);
        DrawStreets(canvas);
        DrawBays(canvas, colours);

        var title = new Text($"{Terminal.Plain(district.Id)}  {time:ddd HH:mm}", new Style(decoration: Decoration.Bold));
        Grid body = new Grid().AddColumns(2).AddRow(canvas.ToParagraph(), DrawLcd());
        return new Rows(title, body, colours.Legend(_currency), new Text(run.Score()));
    }

    private void DrawStreets(TextCanvas canvas)
    {
        for (int point = 0; point < _positions.Length; point++)
        {
            foreach (Reach link in district.Graph.LinksOf(point))
                canvas.DrawLine(_positions[point], _positions[link.Point], StreetMark, Color.Grey35);
        }
    }

    private void DrawBays(TextCanvas canvas, PriceColours colours)
    {
        double[] posted = run.Posted;
        for (int bay = 0; bay < posted.Length; bay++)
        {
            if (double.IsNaN(posted[bay]))
                canvas.DrawPoint(PositionOf(bay), TakenMark, PriceColours.Taken);
        }

        // Free bays last, so that they show where several bays share a cell.
        for (int bay = 0; bay < posted.Length; bay++)
        {
            if (double.IsNaN(posted[bay]))
                continue;

            char mark = _watched.Bays.Contains(bay) ? WatchedMark : FreeMark;
            canvas.DrawPoint(PositionOf(bay), mark, colours.Of(posted[bay]));
        }
    }

    private Rows DrawLcd()
    {
        var caption = new Text($"LCD of {Terminal.Plain(_watched.Cabinet)} ({WatchedMark})");
        var lines = new Text(string.Join('\n', fleet.Lcd(_watched.Cabinet)), new Style(Color.Black, Color.GreenYellow));
        return new Rows(caption, new Panel(lines).Padding(0, 0));
    }

    private Vector2 PositionOf(int bay) => _positions[district.PointOfBay[bay]];
}
