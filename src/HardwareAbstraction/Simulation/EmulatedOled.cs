using Kerbside.Hardware.Displays;

namespace Kerbside.Hardware.Simulation;

/// <summary>A 128 × 64 SSD1306 in page addressing. Its dots are read back by matching them to the font.</summary>
internal sealed class EmulatedOled(int columns) : EmulatedDisplay
{
    private const int Width = 128;
    private const int Pages = 8;

    private static readonly Dictionary<string, char> Characters = Enumerable
        .Range(' ', 95)
        .Select(code => (char)code)
        .Concat(Font.CurrencySymbols)
        .DistinctBy(character => Convert.ToHexString(Font.ColumnsOf(character)))
        .ToDictionary(character => Convert.ToHexString(Font.ColumnsOf(character)));

    private readonly byte[] _ram = new byte[Width * Pages];
    private int _page;
    private int _x;
    private byte? _awaitingArgument;
    private bool _isOn;
    private bool _isPumping;

    public override void PowerOn()
    {
        Garble();
        (_page, _x, _awaitingArgument, _isOn, _isPumping) = (0, 0, null, false, false);
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes[1..])
        {
            if ((bytes[0] & 0x40) == 0)
                Execute(value);
            else
                _ram[(_page * Width) + (_x++ % Width)] = value;
        }
    }

    public override string[] Visible() =>
        [
            .. Enumerable
                .Range(0, Pages)
                .Select(page => string.Concat(Enumerable.Range(0, columns).Select(cell => Glyph(page, cell)))),
        ];

    protected override void Garble() => _ram.AsSpan().Fill(0x55);

    private char Glyph(int page, int cell) =>
        _isOn && _isPumping
            ? Characters.GetValueOrDefault(Convert.ToHexString(_ram, (page * Width) + (cell * (Font.Width + 1)), Font.Width), '▒')
            : ' ';

    private void Execute(byte command)
    {
        if (_awaitingArgument is { } pending)
            (_isPumping, _awaitingArgument) = (pending == 0x8D ? (command & 0x04) != 0 : _isPumping, null);
        else if (command is 0x20 or 0x81 or 0x8D or 0xA8 or 0xD3 or 0xD5 or 0xD9 or 0xDA or 0xDB)
            _awaitingArgument = command;
        else if (command < 0x20)
            _x = command < 0x10 ? (_x & 0xF0) | command : (_x & 0x0F) | ((command & 0x0F) << 4);
        else if (command is >= 0xB0 and <= 0xB7)
            _page = command & 0x07;
        else if (command is 0xAE or 0xAF)
            _isOn = command == 0xAF;
    }
}
