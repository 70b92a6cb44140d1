using System.Device.I2c;
using Iot.Device.CharacterLcd;
using Kerbside.Hardware.Displays;

namespace Kerbside.Hardware.Parts.Hd44780Lcd;

/// <summary>Writes text to an HD44780, and loads each currency symbol when it is first needed.</summary>
internal sealed class Hd44780Driver : TextDisplayDriver
{
    // The binding's constructor ends on a clear, and waits 1 ms of the 1.52 ms that the chip needs for it.
    private const int ExtraMicrosecondsForClear = 1000;

    private readonly Hd44780 _lcd;
    private readonly bool[] _isSlotLoaded = new bool[DotMatrixFont.CurrencySymbols.Length];

    public Hd44780Driver(I2cDevice device, TextSize size)
        : base(size)
    {
        var backpack = LcdInterface.CreateI2c(device, uses8Bit: false);
        _lcd = new Hd44780(new System.Drawing.Size(size.Columns, size.Rows), backpack);
        backpack.WaitForNotBusy(ExtraMicrosecondsForClear);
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

    protected override void SetDark(bool isDark) => _lcd.BacklightOn = !isDark;

    /// <summary>The two common ROMs agree only on ASCII, so currency symbols go in the custom slots.</summary>
    private char CodeOf(char character)
    {
        int slot = DotMatrixFont.CurrencySymbols.IndexOf(character);
        if (slot < 0)
            return character;
        if (!_isSlotLoaded[slot])
        {
            _lcd.CreateCustomCharacter(slot, DotMatrixFont.RowsOf(character));
            _isSlotLoaded[slot] = true;
        }

        return (char)slot;
    }
}
