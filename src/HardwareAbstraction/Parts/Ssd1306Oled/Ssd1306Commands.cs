namespace Kerbside.Hardware.Parts.Ssd1306Oled;

/// <summary>The command bytes of an SSD1306.</summary>
internal static class Ssd1306Commands
{
    // The first byte of a write says what the rest are.
    public const byte CommandsFollow = 0x00;
    public const byte DataFollows = 0x40;

    // These have their argument in their own low bits.
    public const byte SetColumnLowNibble = 0x00;
    public const byte SetColumnHighNibble = 0x10;
    public const byte SetStartLine = 0x40;
    public const byte SetPage = 0xB0;

    // These have their argument in the next byte.
    public const byte SetAddressingMode = 0x20;
    public const byte SetContrast = 0x81;
    public const byte SetChargePump = 0x8D;
    public const byte SetLastRow = 0xA8;
    public const byte SetVerticalOffset = 0xD3;
    public const byte SetClock = 0xD5;
    public const byte SetPrecharge = 0xD9;
    public const byte SetRowWiring = 0xDA;
    public const byte SetDeselectLevel = 0xDB;

    // These have none.
    public const byte StopScrolling = 0x2E;
    public const byte MirrorColumns = 0xA1;
    public const byte ShowRam = 0xA4;
    public const byte ShowUninverted = 0xA6;
    public const byte DisplayOff = 0xAE;
    public const byte DisplayOn = 0xAF;
    public const byte MirrorRows = 0xC8;
    public const byte NoOperation = 0xE3;
}
