using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Displays;

/// <summary>
/// A frame's lines, shown a page at a time. Every page fills the display, and starts with the rate of a driver who has just
/// parked.
/// </summary>
public sealed class PricePages
{
    private static readonly TimeSpan TimePerPage = TimeSpan.FromSeconds(2);

    private readonly List<string[]> _pages = [];

    /// <summary>Lays a frame out for a display with this many characters.</summary>
    public PricePages(DisplayFrame frame, int columns, int rows)
        : this(frame, new TextSize(columns, rows)) { }

    internal PricePages(DisplayFrame frame, TextSize size)
    {
        Frame = frame;
        var lines = new PriceLines(frame, size.Columns);
        List<string> heading = lines.Heading();
        foreach (string[] body in lines.Body().Chunk(size.Rows - heading.Count))
            _pages.Add(FillPage([.. heading, .. body], size));
    }

    internal DisplayFrame Frame { get; }

    /// <summary>The page whose turn it is at this monotonic time.</summary>
    public string[] At(TimeSpan now)
    {
        long pagesTurned = now.Ticks / TimePerPage.Ticks;
        return _pages[(int)(pagesTurned % _pages.Count)];
    }

    private static string[] FillPage(string[] lines, TextSize size)
    {
        string[] page = new string[size.Rows];
        for (int row = 0; row < page.Length; row++)
        {
            string line = row < lines.Length ? lines[row] : "";
            page[row] = line.PadRight(size.Columns)[..size.Columns];
        }

        return page;
    }
}
