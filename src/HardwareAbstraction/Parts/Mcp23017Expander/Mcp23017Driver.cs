using System.Device.I2c;
using Iot.Device.Mcp23xxx;
using Kerbside.Hardware.Polling;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Hardware.Parts.Mcp23017Expander;

/// <summary>Reads all the contacts on one MCP23017 at once.</summary>
internal sealed class Mcp23017Driver : ISensorDriver
{
    private readonly Mcp23017 _chip;
    private readonly List<Input> _inputs = [];
    private readonly ushort _pullUps;

    public Mcp23017Driver(I2cDevice device, IReadOnlyList<BayTracker> bays)
    {
        foreach (BayTracker bay in bays)
        {
            var sensor = (Mcp23017Sensor)bay.Sensor;
            var input = new Input(sensor.Contact, bay);
            _inputs.Add(input);
            _pullUps += input.Bit;
        }

        _chip = new Mcp23017(device);
        _chip.WriteUInt16(Register.GPPU, _pullUps);
    }

    public void Read(TimeSpan now)
    {
        // After a brown-out the pull-ups are off, and reads of floating inputs still succeed. Checking them second
        // proves that they were on for this read.
        ushort levels = _chip.ReadUInt16(Register.GPIO);
        if (_chip.ReadUInt16(Register.GPPU) != _pullUps)
            throw new ChipException("it loses its settings");

        foreach (Input input in _inputs)
        {
            bool isHigh = (levels & input.Bit) != 0;
            input.Bay.Add(input.Contact.SampleOf(isHigh), now);
        }
    }

    public void Dispose() => _chip.Dispose();

    private sealed record Input(Contact Contact, BayTracker Bay)
    {
        public ushort Bit => (ushort)(1 << Contact.Pin);
    }
}
