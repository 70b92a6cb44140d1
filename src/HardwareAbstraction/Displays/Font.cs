using Iot.Device.Graphics;

namespace Kerbside.Hardware.Displays;

/// <summary>Glyphs of 5 × 8 dots: ASCII from the bindings' font, and the currency symbols that displays lack.</summary>
internal static class Font
{
    public const int Width = 5;
    public const string CurrencySymbols = "€£¥₹₩";

    private static readonly byte[][] SymbolRows =
    [
        [0b00111, 0b01000, 0b11110, 0b01000, 0b11110, 0b01000, 0b00111, 0],
        [0b00110, 0b01001, 0b01000, 0b11110, 0b01000, 0b01000, 0b11111, 0],
        [0b10001, 0b01010, 0b00100, 0b11111, 0b00100, 0b11111, 0b00100, 0],
        [0b11111, 0b00010, 0b11111, 0b00010, 0b11100, 0b00100, 0b00010, 0],
        [0b10001, 0b10001, 0b11111, 0b10101, 0b11111, 0b01010, 0b01010, 0],
    ];

    private static readonly Lazy<Font5x8> Ascii = new(() => new Font5x8());

    /// <summary>Top row first; the leftmost dot is bit 4.</summary>
    public static byte[] RowsOf(char character)
    {
        if (CurrencySymbols.IndexOf(character) is var symbol and >= 0)
            return SymbolRows[symbol];
        Ascii.Value.GetCharData(character, out ReadOnlySpan<ushort> rows);
        return [.. rows.ToArray().Select(row => (byte)row)];
    }

    /// <summary>Left column first; the top dot is bit 0.</summary>
    public static byte[] ColumnsOf(char character)
    {
        byte[] rows = RowsOf(character);
        return
        [
            .. Enumerable.Range(0, Width).Select(x => (byte)rows.Select((row, y) => ((row >> (Width - 1 - x)) & 1) << y).Sum()),
        ];
    }
}
