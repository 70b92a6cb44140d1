using System.Numerics;
using Spectre.Console;

namespace Kerbside.Workbench.Demo;

/// <summary>A picture made of characters, scaled to hold some positions, with north at the top.</summary>
internal sealed class TextCanvas
{
    // A character is about twice as tall as it is wide.
    private const int ColumnsPerRow = 2;

    // An ordinary space would be trimmed, or taken as a place to wrap the line.
    private const char NoBreakSpace = '\u00A0';

    private readonly Vector2 _southWest;
    private readonly float _columnsPerUnit;
    private readonly int _columns;
    private readonly int _rows;
    private readonly Cell?[,] _cells;

    public TextCanvas(Vector2[] positions, int mostColumns, int mostRows)
    {
        _southWest = positions.Aggregate(Vector2.Min);
        Vector2 northEast = positions.Aggregate(Vector2.Max);
        var size = Vector2.Max(Vector2.One, northEast - _southWest);
        _columnsPerUnit = Math.Min((mostColumns - 1) / size.X, ColumnsPerRow * (mostRows - 1) / size.Y);
        _columns = ToColumns(size.X) + 1;
        _rows = ToRows(size.Y) + 1;
        _cells = new Cell?[_rows, _columns];
    }

    /// <summary>It covers whatever was drawn in that cell before.</summary>
    public void DrawPoint(Vector2 position, char mark, Color colour)
    {
        Vector2 offset = position - _southWest;
        int row = Math.Clamp(ToRows(offset.Y), 0, _rows - 1);
        int column = Math.Clamp(ToColumns(offset.X), 0, _columns - 1);
        _cells[row, column] = new Cell(mark, colour);
    }

    public void DrawLine(Vector2 from, Vector2 to, char mark, Color colour)
    {
        float steps = 1 + (Vector2.Distance(from, to) * _columnsPerUnit);
        for (int step = 0; step <= steps; step++)
            DrawPoint(Vector2.Lerp(from, to, step / steps), mark, colour);
    }

    public Paragraph ToParagraph()
    {
        var picture = new Paragraph();
        for (int row = _rows - 1; row >= 0; row--)
        {
            for (int column = 0; column < _columns; column++)
            {
                Cell? cell = _cells[row, column];
                picture.Append($"{cell?.Mark ?? NoBreakSpace}", new Style(cell?.Colour));
            }

            if (row > 0)
                picture.Append("\n");
        }

        return picture;
    }

    private int ToColumns(float width) => (int)Math.Round(width * _columnsPerUnit);

    private int ToRows(float height) => (int)Math.Round(height * _columnsPerUnit / ColumnsPerRow);

    private readonly record struct Cell(char Mark, Color Colour);
}
