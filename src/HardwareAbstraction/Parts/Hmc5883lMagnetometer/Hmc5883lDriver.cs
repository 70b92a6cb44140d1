using System.Device.I2c;
using System.Numerics;
using Iot.Device.Hmc5883l;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Polling;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Hardware.Parts.Hmc5883lMagnetometer;

/// <summary>Keeps an HMC5883L measuring, and compares each field with the empty bay's baseline.</summary>
internal sealed class Hmc5883lDriver : ISensorDriver
{
    private const byte ModeRegister = 0x02;
    private const byte IdentityRegister = 0x0A;

    private const int ModeBits = 0x03;
    private const int ContinuousMode = 0x00;
    private const int Overflow = -4096;

    // A live chip's last bits never hold still for this many reads.
    private const int FrozenAfterReads = 100;

    private readonly I2cDevice _device;
    private readonly TriggerLevels _levels;
    private readonly BayTracker _bay;
    private readonly Baselines _baselines;
    private readonly Hmc5883l _chip;
    private Vector3? _firstField;
    private Vector3 _lastField;
    private bool _hasFieldChanged;
    private int _repeatedReads;

    public Hmc5883lDriver(I2cDevice device, TriggerLevels levels, BayTracker bay, Baselines baselines)
    {
        if (device.ReadRegister(IdentityRegister) != 'H')
            throw new ChipException("the chip at this address is not an HMC5883L");
        _device = device;
        _levels = levels;
        _bay = bay;
        _baselines = baselines;
        _chip = new Hmc5883l(device, outputRate: OutputRate.Rate30);
    }

    public void Read(TimeSpan now)
    {
        Vector3 field = _chip.DirectionVector;
        if ((_device.ReadRegister(ModeRegister) & ModeBits) != ContinuousMode)
            throw new ChipException("it loses its settings");
        ThrowIfFrozen(field);

        if (field.X == Overflow || field.Y == Overflow || field.Z == Overflow)
        {
            _repeatedReads = 0;
            _bay.Add(Sample.Invalid(Overflow), now);
            return;
        }

        // Until the registers change they may hold a result from before the set-up, or come from a frozen chip.
        _firstField ??= field;
        if (field != _firstField)
            _hasFieldChanged = true;
        if (_hasFieldChanged)
            AddSample(field, now);
    }

    public void Dispose() => _chip.Dispose();

    private void ThrowIfFrozen(Vector3 field)
    {
        if (field == _lastField)
            _repeatedReads++;
        else
            _repeatedReads = 0;
        _lastField = field;
        if (_repeatedReads >= FrozenAfterReads)
            throw new ChipException("it has stopped measuring");
    }

    private void AddSample(Vector3 field, TimeSpan now)
    {
        int limit = _levels.Threshold;
        if (_bay.Occupancy == Occupancy.Taken)
            limit -= _levels.Hysteresis;
        Baseline baseline = _baselines.Of(_bay.Sensor.Bay);
        float deviation = baseline.AddReading(field, _levels, now);
        _bay.Add(Sample.Valid(isTaken: deviation > limit, (int)deviation), now);
    }
}
