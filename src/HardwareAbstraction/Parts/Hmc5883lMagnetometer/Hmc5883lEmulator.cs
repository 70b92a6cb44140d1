using System.Buffers.Binary;
using System.Numerics;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Emulation;

namespace Kerbside.Hardware.Parts.Hmc5883lMagnetometer;

/// <summary>An HMC5883L, which powers on in single-shot mode and so goes idle.</summary>
/// <param name="bay">The bay above it.</param>
/// <param name="threshold">A car moves the field by well over this many counts.</param>
internal sealed class Hmc5883lEmulator(SimulatedBay bay, int threshold) : EmulatedRegisterChip
{
    private const byte RateRegister = 0x00;
    private const byte GainRegister = 0x01;
    private const byte ModeRegister = 0x02;
    private const byte XRegister = 0x03;
    private const byte ZRegister = 0x05;
    private const byte YRegister = 0x07;
    private const byte IdentityRegister = 0x0A;

    private const byte DefaultRate = 0x10;
    private const byte DefaultGain = 0x20;
    private const int ModeBits = 0x03;
    private const byte ContinuousMode = 0x00;
    private const byte SingleShotMode = 0x01;

    private const int LargestCount = 2047;
    private const short Overflow = -4096;
    private const int JitterCounts = 2;
    private const int ReadingsPerStray = 6;

    private readonly Vector3 _carField = new Vector3(1, 1, -2) * threshold;

    /// <summary>The field over the empty bay, in counts. Move it to make the sensor drift.</summary>
    public Vector3 EarthField { get; set; } = new(230, -40, 510);

    public override void PowerOn()
    {
        Array.Clear(Registers);
        Registers[RateRegister] = DefaultRate;
        Registers[GainRegister] = DefaultGain;
        Registers[ModeRegister] = SingleShotMode;
        "H43"u8.CopyTo(Registers.AsSpan(IdentityRegister));
    }

    protected override byte Load(byte register)
    {
        bool isMeasuring = (Registers[ModeRegister] & ModeBits) == ContinuousMode && Fault != InjectedFault.Stuck;
        if (register == XRegister && isMeasuring)
            Measure();
        return Registers[register];
    }

    private void Measure()
    {
        bool seesCar = bay.HasCar;
        if (Fault == InjectedFault.Noisy && bay.OneTimeIn(ReadingsPerStray))
            seesCar = !seesCar;
        Vector3 field = seesCar ? EarthField + _carField : EarthField;
        StoreAxis(XRegister, field.X);
        StoreAxis(ZRegister, field.Z);
        StoreAxis(YRegister, field.Y);
    }

    private void StoreAxis(byte register, float trueCounts)
    {
        float counts = trueCounts + bay.NextRandom((2 * JitterCounts) + 1) - JitterCounts;
        bool overflows = Fault == InjectedFault.Saturated || Math.Abs(counts) > LargestCount;
        short stored = overflows ? Overflow : (short)counts;
        BinaryPrimitives.WriteInt16BigEndian(Registers.AsSpan(register), stored);
    }
}
