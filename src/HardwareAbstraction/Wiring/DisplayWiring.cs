namespace Kerbside.Hardware.Wiring;

internal enum DisplayKind
{
    Lcd1602,
    Lcd2004,
    Ht16k33,
    Ssd1306,
}

/// <summary>How one display is connected. An HT16K33 shows one <paramref name="Bay"/>; the others show them all.</summary>
internal sealed record DisplayWiring(DisplayKind Kind, I2cPlace Place, string? Bay = null)
{
    public string Part =>
        Kind switch
        {
            DisplayKind.Lcd1602 => "HD44780 16x2",
            DisplayKind.Lcd2004 => "HD44780 20x4",
            _ => Kind.ToString().ToUpperInvariant(),
        };

    /// <summary>The room for text, in characters.</summary>
    public (int Columns, int Rows) Size =>
        Kind switch
        {
            DisplayKind.Lcd1602 => (16, 2),
            DisplayKind.Lcd2004 => (20, 4),
            DisplayKind.Ssd1306 => (21, 8),
            _ => (4, 1),
        };
}
