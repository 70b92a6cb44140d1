using System.Device.I2c;
using Iot.Device.Vl53L0X;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Tending;

namespace Kerbside.Hardware.Sensors;

/// <summary>A VL53L0X that looks at where the car would be.</summary>
internal sealed class Rangefinder : ISensorChip
{
    private const byte InterruptStatus = 0x13;
    private const byte RangeStatus = 0x14;
    private const byte ModelId = 0xC0;
    private const int RangeComplete = 11;
    private const int NothingInRange = 8190;
    private const int FarthestTrueMillimetres = 4000;
    private static readonly TimeSpan HungAfter = TimeSpan.FromMilliseconds(500);

    private readonly I2cDevice _device;
    private readonly Vl53L0X _chip;
    private TimeSpan? _waitingSince;

    public Rangefinder(I2cDevice device)
    {
        if (device.ReadRegister(ModelId) != 0xEE)
            throw new ChipException("the chip at this address is not a VL53L0X");
        (_device, _chip) = (device, new Vl53L0X(device, operationTimeoutMilliseconds: 200));
        _chip.StartContinuousMeasurement();
    }

    public void Read(ReadOnlySpan<BaySensor> bays, TimeSpan now)
    {
        // The binding spins until a result is ready, so ask it only when one is.
        if ((_device.ReadRegister(InterruptStatus) & 0x07) == 0)
        {
            if (now - (_waitingSince ??= now) > HungAfter)
                throw new ChipException("it has stopped measuring");
            return;
        }

        _waitingSince = null;
        int status = (_device.ReadRegister(RangeStatus) >> 3) & 0x0F;

        // The binding's other ways to read give 8190 for a bus error too, so that an unplugged sensor looks like a free bay.
        int millimetres = _chip.DistanceContinuous;
        BaySensor bay = bays[0];
        int limit = bay.Wiring.Threshold + (bay.Occupancy == Occupancy.Taken ? bay.Wiring.Hysteresis : 0);
        bool isValid =
            millimetres is NothingInRange or NothingInRange + 1
            || (status == RangeComplete && millimetres is > 0 and <= FarthestTrueMillimetres);
        bay.Add(isValid ? Sample.Of(millimetres < limit, millimetres) : new Sample(Occupancy.Unknown, millimetres), now);
    }

    public void Dispose() => _chip.Dispose();
}
