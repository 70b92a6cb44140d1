using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Config;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Hardware.Parts.GpioContact;

/// <summary>A contact or loop-detector relay on the board's header.</summary>
internal sealed record GpioContactSensor(string Bay, Contact Contact) : SensorDescriptor(Bay)
{
    private const int HighestPin = 511;

    public static SensorKind Kind { get; } = new("gpio", Read);

    public TimeSpan Debounce { get; init; } = Contact.DefaultDebounce;

    public override string Part => "GPIO contact";

    public override string Address => $"GPIO {Contact.Pin}";

    public override Bus Bus => Bus.Gpio;

    public override string Unit => Contact.Unit;

    public override SampleRules Rules => SampleRules.ForContact(Debounce);

    public override string Tuning => $"{Rules.Describe()}, {Contact.Describe()}";

    public override SensorRemedies Remedies => SensorRemedies.Wired;

    public override ISensorDriver SetUpDriver(SensorContext context) =>
        new GpioContactDriver(context.Bus.SharedGpio(), Contact, context.Bay);

    public override ISensorEmulator Emulate(SimulatedBay bay, SimulatedBuses buses)
    {
        var contact = new SimulatedContact(bay, Contact.IsTakenWhenOpen);
        buses.AttachToGpio(Contact.Pin, contact);
        return new GpioContactEmulator(contact, buses.GpioJam);
    }

    private static GpioContactSensor? Read(string bay, PartConfig config)
    {
        TimeSpan debounce = SampleRules.ReadDebounce(config.Table, Contact.DefaultDebounce);
        Contact? contact = Contact.Read(config.Table, HighestPin);
        if (contact is null)
            return null;

        var sensor = new GpioContactSensor(bay, contact) { Debounce = debounce };
        config.Claim("pin", sensor.Address, bay);
        return sensor;
    }
}
