using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Config;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Hardware.Parts.Hmc5883lMagnetometer;

/// <summary>An HMC5883L under the bay. A car's steel moves the field further than the threshold from the baseline.</summary>
internal sealed record Hmc5883lSensor(string Bay, I2cPlace Place) : I2cSensorDescriptor(Bay, Place)
{
    private static readonly I2cChipType Chip = I2cChipType.WithFixedAddress("HMC5883L", 0x1E);
    private static readonly TimeSpan DefaultDebounce = TimeSpan.FromSeconds(2);
    private static readonly TriggerLevels DefaultLevels = new(Threshold: 100, Hysteresis: 40);

    public static SensorKind Kind { get; } = new("hmc5883l", Read);

    public TimeSpan Debounce { get; init; } = DefaultDebounce;

    public TriggerLevels Levels { get; init; } = DefaultLevels;

    public override string Part => Chip.Part;

    public override string Unit => "counts";

    public override bool HasBaseline => true;

    public override SampleRules Rules => SampleRules.ForMeasurement(Debounce);

    public override string Tuning => $"{Rules.Describe()}, {Levels.Describe()}";

    public override SensorRemedies Remedies => SensorRemedies.Wired;

    public override ISensorDriver SetUpDriver(SensorContext context) =>
        new Hmc5883lDriver(context.Bus.OpenI2c(Place), Levels, context.Bay, context.Baselines);

    public override ISensorEmulator Emulate(SimulatedBay bay, SimulatedBuses buses) =>
        buses.AttachSensorToI2c(Place, new Hmc5883lEmulator(bay, Levels.Threshold));

    private static Hmc5883lSensor? Read(string bay, PartConfig config)
    {
        I2cPlace? place = config.ReadI2cPlace(Chip);
        TimeSpan debounce = SampleRules.ReadDebounce(config.Table, DefaultDebounce);
        TriggerLevels levels = TriggerLevels.Read(config.Table, DefaultLevels);
        if (place is null)
            return null;
        return new Hmc5883lSensor(bay, place) { Debounce = debounce, Levels = levels };
    }
}
