using System.Buffers.Binary;
using System.Numerics;
using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Simulation;

/// <summary>An HMC5883L, which powers on in single-shot mode and so goes idle.</summary>
internal sealed class EmulatedMagnetometer(SimulatedBay bay) : RegisterChip
{
    private const byte Mode = 0x02;
    private const byte FirstAxis = 0x03;

    /// <summary>The field over the empty bay, in counts. Move it to make the sensor drift.</summary>
    public Vector3 Earth { get; set; } = new(230, -40, 510);

    public override void PowerOn()
    {
        Array.Clear(Registers);
        (Registers[0], Registers[1], Registers[Mode]) = (0x10, 0x20, 0x01);
        "H43"u8.CopyTo(Registers.AsSpan(0x0A));
    }

    protected override byte Load(byte register)
    {
        if (register == FirstAxis && (Registers[Mode] & 0x03) == 0 && Fault != InjectedFault.Stuck)
            Measure();
        return Registers[register];
    }

    private void Measure()
    {
        bool isStray = Fault == InjectedFault.Noisy && bay.Noise(6) == 0;
        Vector3 field = Earth + (new Vector3(1, 1, -2) * (bay.HasCar != isStray ? bay.Wiring.Threshold : 0));
        ReadOnlySpan<float> axes = [field.X, field.Z, field.Y];
        for (int i = 0; i < axes.Length; i++)
        {
            float counts = axes[i] + bay.Noise(5) - 2;
            bool overflows = Fault == InjectedFault.Saturated || Math.Abs(counts) > 2047;
            BinaryPrimitives.WriteInt16BigEndian(Registers.AsSpan(FirstAxis + (2 * i)), overflows ? (short)-4096 : (short)counts);
        }
    }
}
