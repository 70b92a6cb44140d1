using System.Device.I2c;
using Iot.Device.CharacterLcd;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Displays;

/// <summary>An HD44780 behind the usual PCF8574 backpack.</summary>
internal sealed class LcdDisplay : TextDisplay
{
    private readonly Hd44780 _lcd;
    private int _loadedSymbols;

    public LcdDisplay(I2cDevice device, DisplayWiring wiring)
        : base(wiring)
    {
        var link = LcdInterface.CreateI2c(device, uses8Bit: false);
        _lcd = wiring.Kind == DisplayKind.Lcd1602 ? new Lcd1602(link) : new Lcd2004(link);

        // The constructor ends on a clear, and waits 1 ms of the 1.52 ms that the chip needs for it.
        link.WaitForNotBusy(1000);
    }

    public override void Dispose() => _lcd.Dispose();

    protected override void Draw(int row, int column, ReadOnlySpan<char> text)
    {
        Span<char> codes = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++)
            codes[i] = CodeOf(text[i]);
        _lcd.SetCursorPosition(column, row);
        _lcd.Write(codes);
    }

    protected override void Darken(bool dark) => _lcd.BacklightOn = !dark;

    /// <summary>The two common ROMs agree only on ASCII, so currency symbols go in the custom slots.</summary>
    private char CodeOf(char character)
    {
        int slot = Font.CurrencySymbols.IndexOf(character);
        if (slot < 0)
            return character;
        if ((_loadedSymbols & (1 << slot)) == 0)
            _lcd.CreateCustomCharacter(slot, Font.RowsOf(character));
        _loadedSymbols |= 1 << slot;
        return (char)slot;
    }
}
