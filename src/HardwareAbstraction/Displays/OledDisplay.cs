using System.Device.I2c;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Displays;

/// <summary>A 128 × 64 SSD1306, used as eight lines of text.</summary>
/// <remarks>The binding needs an image library just to be constructed, and drives only the top 32 rows.</remarks>
internal sealed class OledDisplay : TextDisplay
{
    private const byte Commands = 0x00;
    private const byte Data = 0x40;
    private const int CellWidth = Font.Width + 1;

    private readonly I2cDevice _device;

    public OledDisplay(I2cDevice device, DisplayWiring wiring)
        : base(wiring)
    {
        _device = device;

        // No-ops first, to finish any command that noise left waiting for its arguments.
        device.Write([Commands, 0xE3, 0xE3, 0xE3, 0xE3, 0xE3, 0xE3]);
        device.Write([
            Commands,
            0x2E, // no scrolling
            0xD5,
            0x80,
            0xA8,
            0x3F, // default clock; 64 rows
            0xD3,
            0x00,
            0x40, // no vertical offset
            0x8D,
            0x14, // charge pump on
            0x20,
            0x02, // page addressing
            0xA1,
            0xC8,
            0xDA,
            0x12, // orientation and row wiring of the common modules
            0x81,
            0x7F,
            0xA4,
            0xA6, // medium contrast; show the RAM, not inverted
        ]);
        for (int row = 0; row < wiring.Size.Rows; row++)
            Send(row, 0, [Data, .. new byte[128]]);
        device.Write([Commands, 0xAF]);
    }

    public override void Dispose() => _device.Dispose();

    protected override void Draw(int row, int column, ReadOnlySpan<char> text)
    {
        Span<byte> data = stackalloc byte[1 + (text.Length * CellWidth)];
        data[0] = Data;
        for (int i = 0; i < text.Length; i++)
            Font.ColumnsOf(text[i]).CopyTo(data[(1 + (i * CellWidth))..]);
        Send(row, column * CellWidth, data);
    }

    protected override void Darken(bool dark) => _device.Write([Commands, dark ? (byte)0xAE : (byte)0xAF]);

    private void Send(int page, int x, ReadOnlySpan<byte> data)
    {
        _device.Write([Commands, (byte)(0xB0 | page), (byte)(x & 0x0F), (byte)(0x10 | (x >> 4))]);
        _device.Write(data);
    }
}
