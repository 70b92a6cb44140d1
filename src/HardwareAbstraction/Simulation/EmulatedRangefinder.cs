using System.Buffers.Binary;
using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Simulation;

/// <summary>A VL53L0X. A result is ready whenever it is measuring.</summary>
internal sealed class EmulatedRangefinder(SimulatedBay bay) : RegisterChip
{
    private const byte Start = 0x00;
    private const byte ClearInterrupt = 0x0B;
    private const byte InterruptStatus = 0x13;
    private const byte RangeStatus = 0x14;
    private const byte Range = 0x1E;
    private const byte Strobe = 0x83;
    private const byte ModelId = 0xC0;
    private const byte Page = 0xFF;
    private const int RangeComplete = 11;
    private const int NoTarget = 4;
    private const int PhaseFailure = 6;

    private bool _isContinuous;
    private bool _isReady;

    /// <summary>The distance of something other than the bay's car, if it is in the way.</summary>
    public int? ObstacleMillimetres { get; set; }

    public override void PowerOn()
    {
        Array.Clear(Registers);
        (_isContinuous, _isReady) = (false, false);
    }

    protected override void Store(byte register, byte value)
    {
        if (Registers[Page] != 0 && register != Page)
            return;
        base.Store(register, register == Start ? (byte)(value & ~1) : value);
        if (register == Start)
            (_isContinuous, _isReady) = ((value & 0x06) != 0, value != 0);
        else if (register == ClearInterrupt)
            _isReady = _isContinuous;
    }

    protected override byte Load(byte register)
    {
        if (register == RangeStatus)
            Measure();
        return register switch
        {
            InterruptStatus => (byte)(_isReady && !(Fault == InjectedFault.Stuck && _isContinuous) ? 0x04 : 0),
            Strobe => 0x01,
            ModelId => 0xEE,
            _ => Registers[register],
        };
    }

    private void Measure()
    {
        bool isStray = Fault == InjectedFault.Saturated || (Fault == InjectedFault.Noisy && bay.Noise(6) == 0);
        (int status, int millimetres) = (isStray, bay.HasCar) switch
        {
            (true, true) when Fault == InjectedFault.Noisy => (NoTarget, 8190),
            (true, _) => (PhaseFailure, 100 + bay.Noise(400)),
            _ when ObstacleMillimetres is { } obstacle => (RangeComplete, obstacle),
            (_, true) => (RangeComplete, (bay.Wiring.Threshold / 2) + bay.Noise(10)),
            _ => (NoTarget, 8190),
        };
        Registers[RangeStatus] = (byte)(status << 3);
        BinaryPrimitives.WriteUInt16BigEndian(Registers.AsSpan(Range), (ushort)millimetres);
    }
}
