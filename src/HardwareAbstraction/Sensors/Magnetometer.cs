using System.Device.I2c;
using System.Numerics;
using Iot.Device.Hmc5883l;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Tending;

namespace Kerbside.Hardware.Sensors;

/// <summary>An HMC5883L under the bay. A car's steel moves the field away from the empty bay's baseline.</summary>
internal sealed class Magnetometer : ISensorChip
{
    private const byte Mode = 0x02;
    private const byte Identity = 0x0A;
    private const int Overflow = -4096;

    // A live chip's last bits never hold still for this many reads.
    private const int FrozenAfterReads = 100;

    private readonly I2cDevice _device;
    private readonly Hmc5883l _chip;
    private readonly Baselines _baselines;
    private Vector3? _first;
    private Vector3 _last;
    private bool _isAlive;
    private int _sameInARow;

    public Magnetometer(I2cDevice device, Baselines baselines)
    {
        if (device.ReadRegister(Identity) != 'H')
            throw new ChipException("the chip at this address is not an HMC5883L");
        (_device, _chip, _baselines) = (device, new Hmc5883l(device, outputRate: OutputRate.Rate30), baselines);
    }

    public void Read(ReadOnlySpan<BaySensor> bays, TimeSpan now)
    {
        Vector3 field = _chip.DirectionVector;
        if ((_device.ReadRegister(Mode) & 0x03) != 0)
            throw new ChipException("it loses its settings");
        _sameInARow = field == _last ? _sameInARow + 1 : 0;
        _last = field;
        if (_sameInARow >= FrozenAfterReads)
            throw new ChipException("it has stopped measuring");

        BaySensor bay = bays[0];
        if (field.X == Overflow || field.Y == Overflow || field.Z == Overflow)
        {
            _sameInARow = 0;
            bay.Add(new Sample(Occupancy.Unknown, Overflow), now);
            return;
        }

        // Until the registers change they may hold a result from before the set-up, or come from a frozen chip.
        _isAlive |= field != (_first ??= field);
        if (!_isAlive)
            return;
        int limit = bay.Wiring.Threshold - (bay.Occupancy == Occupancy.Taken ? bay.Wiring.Hysteresis : 0);
        float deviation = _baselines.Of(bay.Wiring.Bay).Deviation(field, bay.Wiring, now);
        bay.Add(Sample.Of(deviation > limit, (int)deviation), now);
    }

    public void Dispose() => _chip.Dispose();
}
