using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Config;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Hardware.Parts.Mcp23017Expander;

/// <summary>A contact on an input of an MCP23017, which other bays may share.</summary>
internal sealed record Mcp23017Sensor(string Bay, I2cPlace Place, Contact Contact) : I2cSensorDescriptor(Bay, Place)
{
    private const int HighestPin = 15;

    private static readonly I2cChipType Chip = new("MCP23017", DefaultAddress: 0x20, LowestAddress: 0x20, HighestAddress: 0x27)
    {
        IsShared = true,
    };

    public static SensorKind Kind { get; } = new("mcp23017", Read);

    public TimeSpan Debounce { get; init; } = Contact.DefaultDebounce;

    public override string Part => Chip.Part;

    public override string Address => $"{Place} pin {Contact.Pin}";

    public override string Unit => Contact.Unit;

    public override SampleRules Rules => SampleRules.ForContact(Debounce);

    public override string Tuning => $"{Rules.Describe()}, {Contact.Describe()}";

    public override SensorRemedies Remedies => SensorRemedies.Wired;

    public override ISensorDriver SetUpDriver(SensorContext context) =>
        new Mcp23017Driver(context.Bus.OpenI2c(Place), context.Bays);

    public override ISensorEmulator Emulate(SimulatedBay bay, SimulatedBuses buses)
    {
        if (buses.ChipAt(Place) is not Mcp23017Emulator chip)
        {
            chip = new Mcp23017Emulator();
            buses.AttachToI2c(Place, chip);
        }

        var contact = new SimulatedContact(bay, Contact.IsTakenWhenOpen);
        chip.Connect(Contact.Pin, contact);
        return new Mcp23017PinEmulator(contact, buses, Place);
    }

    private static Mcp23017Sensor? Read(string bay, PartConfig config)
    {
        I2cPlace? place = config.ReadI2cPlace(Chip);
        TimeSpan debounce = SampleRules.ReadDebounce(config.Table, Contact.DefaultDebounce);
        Contact? contact = Contact.Read(config.Table, HighestPin);
        if (contact?.Pin is 7 or 15)
        {
            config.Table.Complain(
                "pin",
                $"pin {contact.Pin} of an MCP23017 can corrupt the bus when it is an input; use 0 to 6 or 8 to 14"
            );
        }

        if (place is null || contact is null)
            return null;

        var sensor = new Mcp23017Sensor(bay, place, contact) { Debounce = debounce };
        config.Claim("pin", sensor.Address, bay);
        return sensor;
    }
}
