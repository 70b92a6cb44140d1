using Kerbside.Domain.Bays;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Displays;

/// <summary>A display of lines of text. It pages through the prices, and redraws only the characters that change.</summary>
internal abstract class TextDisplay(DisplayWiring wiring) : IDisplay
{
    private readonly string[] _shown = [.. Enumerable.Repeat(new string(' ', wiring.Size.Columns), wiring.Size.Rows)];
    private PricePages? _pages;
    private bool _isDark;

    public void Show(DisplayFrame frame, TimeSpan now)
    {
        if (!ReferenceEquals(_pages?.Frame, frame))
            _pages = new PricePages(frame, wiring.Size.Columns, wiring.Size.Rows);
        string[] page = _pages!.At(now);
        for (int row = 0; row < page.Length; row++)
        {
            (string wanted, string shown) = (page[row], _shown[row]);
            int start = wanted.AsSpan().CommonPrefixLength(shown);
            int end = wanted.Length;
            while (end > start && wanted[end - 1] == shown[end - 1])
                end--;
            if (start < end)
                Draw(row, start, wanted.AsSpan(start..end));
            _shown[row] = wanted;
        }

        if (frame.IsDark(now) != _isDark)
            Darken(_isDark = !_isDark);
    }

    public abstract void Dispose();

    protected abstract void Draw(int row, int column, ReadOnlySpan<char> text);

    protected abstract void Darken(bool dark);
}
