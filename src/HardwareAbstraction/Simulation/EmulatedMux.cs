using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Simulation;

/// <summary>A TCA9548A: one control byte, a bit to each channel.</summary>
internal sealed class EmulatedMux : EmulatedChip
{
    private byte _control;

    public bool IsOpen(int channel) => Fault != InjectedFault.Absent && ((_control >> channel) & 1) == 1;

    public override void Write(ReadOnlySpan<byte> bytes) => _control = bytes[^1];

    public override void Read(Span<byte> bytes) => bytes.Fill(_control);

    public override void PowerOn() => _control = 0;

    protected override void Garble() => _control = 0xFF;
}
