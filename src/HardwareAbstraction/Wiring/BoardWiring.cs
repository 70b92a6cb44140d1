namespace Kerbside.Hardware.Wiring;

/// <summary>Everything that is connected to a cabinet's board, and how it is tended.</summary>
internal sealed record BoardWiring(IReadOnlyList<SensorWiring> Sensors, IReadOnlyList<DisplayWiring> Displays)
{
    /// <summary>A cut wire reads as a valid level, so a bay that stays unchanged for this long is reported.</summary>
    public TimeSpan SuspectAfter { get; init; } = TimeSpan.FromHours(96);

    /// <summary>More clean changes than this in a minute are chatter: no cars come and go so fast.</summary>
    public int MaxChangesPerMinute { get; init; } = 30;

    /// <summary>Displays cannot be read back, so each is set up and drawn afresh this often.</summary>
    public TimeSpan RefreshEvery { get; init; } = TimeSpan.FromSeconds(30);

    public IEnumerable<I2cPlace> Places =>
        Sensors.Select(sensor => sensor.Place).OfType<I2cPlace>().Concat(Displays.Select(display => display.Place));

    /// <summary>The simulated board of a cabinet with no config. Scripts move its cars, as fast as they like.</summary>
    public static BoardWiring ContactsAndLcd(IEnumerable<string> bays) => new(
        [.. bays.Select((bay, pin) => new SensorWiring(bay, SensorKind.Gpio, null, pin))],
        [new DisplayWiring(DisplayKind.Lcd2004, new I2cPlace(1, 0x27))])
    {
        MaxChangesPerMinute = int.MaxValue,
    };
}
