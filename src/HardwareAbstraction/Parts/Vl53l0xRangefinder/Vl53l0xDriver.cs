using System.Device.I2c;
using Iot.Device.Vl53L0X;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Polling;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Hardware.Parts.Vl53l0xRangefinder;

/// <summary>Keeps a VL53L0X measuring, and takes each distance that is ready.</summary>
internal sealed class Vl53l0xDriver : ISensorDriver
{
    private const byte InterruptStatusRegister = 0x13;
    private const byte RangeStatusRegister = 0x14;
    private const byte ModelIdRegister = 0xC0;

    private const byte ModelId = 0xEE;
    private const int ResultReadyBits = 0x07;
    private const int RangeStatusShift = 3;
    private const int RangeStatusBits = 0x0F;
    private const int RangeComplete = 11;
    private const int NothingInRange = 8190;
    private const int FarthestTrueMillimetres = 4000;
    private static readonly TimeSpan HungAfter = TimeSpan.FromMilliseconds(500);

    private readonly I2cDevice _device;
    private readonly TriggerLevels _levels;
    private readonly BayTracker _bay;
    private readonly Vl53L0X _chip;
    private TimeSpan? _waitingSince;

    public Vl53l0xDriver(I2cDevice device, TriggerLevels levels, BayTracker bay)
    {
        if (device.ReadRegister(ModelIdRegister) != ModelId)
            throw new ChipException("the chip at this address is not a VL53L0X");
        _device = device;
        _levels = levels;
        _bay = bay;
        _chip = new Vl53L0X(device, operationTimeoutMilliseconds: 200);
        _chip.StartContinuousMeasurement();
    }

    public void Read(TimeSpan now)
    {
        // The binding spins until a result is ready, so ask it only when one is.
        bool isReady = (_device.ReadRegister(InterruptStatusRegister) & ResultReadyBits) != 0;
        if (!isReady)
        {
            _waitingSince ??= now;
            if (now - _waitingSince > HungAfter)
                throw new ChipException("it has stopped measuring");
            return;
        }

        _waitingSince = null;
        int status = (_device.ReadRegister(RangeStatusRegister) >> RangeStatusShift) & RangeStatusBits;

        // The binding's other ways to read give 8190 for a bus error too, so that an unplugged sensor looks like a free bay.
        int millimetres = _chip.DistanceContinuous;
        _bay.Add(SampleOf(status, millimetres), now);
    }

    public void Dispose() => _chip.Dispose();

    private static bool IsValid(int status, int millimetres)
    {
        if (millimetres is NothingInRange or NothingInRange + 1)
            return true;
        return status == RangeComplete && millimetres is > 0 and <= FarthestTrueMillimetres;
    }

    private Sample SampleOf(int status, int millimetres)
    {
        if (!IsValid(status, millimetres))
            return Sample.Invalid(millimetres);
        int limit = _levels.Threshold;
        if (_bay.Occupancy == Occupancy.Taken)
            limit += _levels.Hysteresis;
        return Sample.Valid(isTaken: millimetres < limit, millimetres);
    }
}
