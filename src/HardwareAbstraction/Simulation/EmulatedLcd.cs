using Kerbside.Hardware.Displays;

namespace Kerbside.Hardware.Simulation;

/// <summary>An HD44780 behind a PCF8574: bit 0 is RS, 2 is E, 3 the backlight and 4 to 7 the data. It has no timing.</summary>
internal sealed class EmulatedLcd(int columns, int rows) : EmulatedDisplay
{
    private const int RegisterSelect = 0x01;
    private const int Enable = 0x04;
    private const int Backlight = 0x08;
    private static readonly int[] RowAddresses = [0, 64, 20, 84];

    private readonly byte[] _text = new byte[128];
    private readonly byte[] _glyphs = new byte[64];
    private byte _pins;
    private bool _isFourBit;
    private bool _isOn;
    private bool _isWritingGlyphs;
    private int? _highNibble;
    private int _address;

    public bool IsLit => (_pins & Backlight) != 0;

    public override void PowerOn()
    {
        _text.AsSpan().Fill((byte)' ');
        Array.Clear(_glyphs);
        (_pins, _isFourBit, _isOn, _isWritingGlyphs, _highNibble, _address) = (0, false, false, false, null, 0);
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        foreach (byte pins in bytes)
        {
            if ((_pins & Enable) != 0 && (pins & Enable) == 0)
                Latch(_pins & 0xF0, isData: (_pins & RegisterSelect) != 0);
            _pins = pins;
        }
    }

    public override string[] Visible() =>
        [
            .. RowAddresses
                .Take(rows)
                .Select(start => string.Concat(_text.Skip(start).Take(columns).Select(code => _isOn ? Glyph(code) : ' '))),
        ];

    // Three stray pulses on E: one wrong character, and the halves of every later byte out of step.
    protected override void Garble()
    {
        Execute(0x80 | (columns - 1));
        for (int pulse = 0; pulse < 3; pulse++)
            Latch(0xF0, isData: true);
    }

    private char Glyph(byte code) =>
        code switch
        {
            < 8 => Font.CurrencySymbols.FirstOrDefault(
                symbol => _glyphs.AsSpan(code * 8, 8).SequenceEqual(Font.RowsOf(symbol)),
                '▒'
            ),
            >= 0x20 and <= 0x7D and not 0x5C => (char)code,
            _ => '▒',
        };

    private void Latch(int nibble, bool isData)
    {
        if (_isFourBit && _highNibble is null)
        {
            _highNibble = nibble;
            return;
        }

        int value = _highNibble is { } high ? high | (nibble >> 4) : nibble;
        _highNibble = null;
        if (!isData)
            Execute(value);
        else if (_isWritingGlyphs)
            _glyphs[_address++ % _glyphs.Length] = (byte)(value & 0x1F);
        else
            _text[_address++ % _text.Length] = (byte)value;
    }

    private void Execute(int command)
    {
        if (command >= 0x40)
            (_isWritingGlyphs, _address) = command >= 0x80 ? (false, command & 0x7F) : (true, command & 0x3F);
        else if (command >= 0x20)
            _isFourBit = (command & 0x10) == 0;
        else if (command is >= 0x08 and < 0x10)
            _isOn = (command & 0x04) != 0;
        else if (command is >= 0x01 and < 0x04)
            (_isWritingGlyphs, _address) = (false, 0);

        if (command == 0x01)
            _text.AsSpan().Fill((byte)' ');
    }
}
