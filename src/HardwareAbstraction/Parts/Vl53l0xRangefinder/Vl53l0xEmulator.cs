using System.Buffers.Binary;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Emulation;

namespace Kerbside.Hardware.Parts.Vl53l0xRangefinder;

/// <summary>A VL53L0X. A result is ready whenever it is measuring.</summary>
/// <param name="bay">The bay that it looks at.</param>
/// <param name="carMillimetres">How far away a parked car is.</param>
internal sealed class Vl53l0xEmulator(SimulatedBay bay, int carMillimetres) : EmulatedRegisterChip
{
    private const byte StartRegister = 0x00;
    private const byte ClearInterruptRegister = 0x0B;
    private const byte InterruptStatusRegister = 0x13;
    private const byte RangeStatusRegister = 0x14;
    private const byte RangeRegister = 0x1E;
    private const byte StrobeRegister = 0x83;
    private const byte ModelIdRegister = 0xC0;
    private const byte PageRegister = 0xFF;

    private const int StartBit = 0x01;
    private const int ContinuousModeBits = 0x06;
    private const byte NoInterrupt = 0x00;
    private const byte NewSampleInterrupt = 0x04;
    private const byte StrobeDone = 0x01;
    private const byte ModelId = 0xEE;

    private const int RangeStatusShift = 3;
    private const int NoTarget = 4;
    private const int PhaseFailure = 6;
    private const int RangeComplete = 11;

    private const int ReadingsPerStray = 6;
    private const int JitterMillimetres = 10;
    private const int NearestStrayMillimetres = 100;
    private const int StraySpreadMillimetres = 400;

    private static readonly Measurement NothingInRange = new(NoTarget, 8190);

    private bool _isContinuous;
    private bool _isReady;

    /// <summary>The distance of something other than the bay's car, if it is in the way.</summary>
    public int? ObstacleMillimetres { get; set; }

    public override void PowerOn()
    {
        Array.Clear(Registers);
        _isContinuous = false;
        _isReady = false;
    }

    protected override void Store(byte register, byte value)
    {
        bool isOnAnotherPage = Registers[PageRegister] != 0 && register != PageRegister;
        if (isOnAnotherPage)
            return;

        if (register == StartRegister)
        {
            // The chip clears this bit once it has started.
            Registers[StartRegister] = (byte)(value & ~StartBit);
            _isContinuous = (value & ContinuousModeBits) != 0;
            _isReady = value != 0;
            return;
        }

        Registers[register] = value;
        if (register == ClearInterruptRegister)
            _isReady = _isContinuous;
    }

    protected override byte Load(byte register)
    {
        if (register == InterruptStatusRegister)
            return HasResult() ? NewSampleInterrupt : NoInterrupt;
        if (register == StrobeRegister)
            return StrobeDone;
        if (register == ModelIdRegister)
            return ModelId;
        if (register == RangeStatusRegister)
            StoreResult(Measure());
        return Registers[register];
    }

    private bool HasResult()
    {
        bool hasHung = Fault == InjectedFault.Stuck && _isContinuous;
        return _isReady && !hasHung;
    }

    private Measurement Measure()
    {
        if (Fault == InjectedFault.Saturated)
            return StrayEcho();
        if (Fault == InjectedFault.Noisy && bay.OneTimeIn(ReadingsPerStray))
            return bay.HasCar ? NothingInRange : StrayEcho();
        if (ObstacleMillimetres is { } obstacle)
            return new Measurement(RangeComplete, obstacle);
        if (bay.HasCar)
            return new Measurement(RangeComplete, carMillimetres + bay.NextRandom(JitterMillimetres));
        return NothingInRange;
    }

    private Measurement StrayEcho() => new(PhaseFailure, NearestStrayMillimetres + bay.NextRandom(StraySpreadMillimetres));

    private void StoreResult(Measurement result)
    {
        Registers[RangeStatusRegister] = (byte)(result.Status << RangeStatusShift);
        BinaryPrimitives.WriteUInt16BigEndian(Registers.AsSpan(RangeRegister), (ushort)result.Millimetres);
    }

    private readonly record struct Measurement(int Status, int Millimetres);
}
