using System.Device.I2c;
using Iot.Device.Mcp23xxx;
using Kerbside.Hardware.Tending;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Sensors;

/// <summary>Contacts on the inputs of an MCP23017.</summary>
internal sealed class ExpanderContacts : ISensorChip
{
    private readonly Mcp23017 _chip;
    private readonly ushort _pullUps;

    public ExpanderContacts(I2cDevice device, SensorWiring[] bays)
    {
        _chip = new Mcp23017(device);
        _pullUps = (ushort)bays.Aggregate(0, (mask, bay) => mask | (1 << bay.Pin));
        _chip.WriteUInt16(Register.GPPU, _pullUps);
    }

    public void Read(ReadOnlySpan<BaySensor> bays, TimeSpan now)
    {
        // After a brown-out the pull-ups are off, and reads of floating inputs still succeed. Checking them second
        // proves that they were on for this read.
        ushort levels = _chip.ReadUInt16(Register.GPIO);
        if (_chip.ReadUInt16(Register.GPPU) != _pullUps)
            throw new ChipException("it loses its settings");
        foreach (BaySensor bay in bays)
            bay.AddLevel(((levels >> bay.Wiring.Pin) & 1) == 1, now);
    }

    public void Dispose() => _chip.Dispose();
}
