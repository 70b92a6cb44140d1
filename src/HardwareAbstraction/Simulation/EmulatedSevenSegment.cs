namespace Kerbside.Hardware.Simulation;

/// <summary>An HT16K33 with four digits, at RAM addresses 0, 2, 6 and 8.</summary>
internal sealed class EmulatedSevenSegment : EmulatedDisplay
{
    private const string Characters = "0123456789- ";
    private static readonly byte[] Segments = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, 0x40, 0x00];
    private static readonly int[] DigitAddresses = [0, 2, 6, 8];

    private readonly byte[] _ram = new byte[16];
    private bool _isOscillating;
    private bool _isOn;

    public override void PowerOn() => (_isOscillating, _isOn) = (false, false);

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        (int command, int argument) = (bytes[0] >> 4, bytes[0] & 0x0F);
        if (command == 0x2)
            _isOscillating = (argument & 1) == 1;
        else if (command == 0x8)
            _isOn = (argument & 1) == 1;
        for (int i = 1; command == 0x0 && i < bytes.Length; i++)
            _ram[(argument + i - 1) % _ram.Length] = bytes[i];
    }

    public override string[] Visible() =>
        [_isOscillating && _isOn ? string.Concat(DigitAddresses.Select(address => Digit(_ram[address]))) : "    "];

    protected override void Garble() => _ram.AsSpan().Fill(0x49);

    private static string Digit(byte lit) =>
        (Array.IndexOf(Segments, (byte)(lit & 0x7F)) is var index and >= 0 ? Characters[index] : '▒') + (lit >= 0x80 ? "." : "");
}
