namespace Kerbside.Hardware.Wiring;

/// <summary>Everything that is connected to a cabinet's board, and how it is tended.</summary>
public sealed record BoardWiring
{
    internal BoardWiring(IReadOnlyList<SensorWiring> sensors, IReadOnlyList<DisplayWiring> displays)
    {
        Sensors = sensors;
        Displays = displays;
    }

    internal IReadOnlyList<SensorWiring> Sensors { get; init; }

    internal IReadOnlyList<DisplayWiring> Displays { get; init; }

    /// <summary>Whether this bay has a sensor.</summary>
    public bool Senses(string bay) => Sensors.Any(sensor => sensor.Bay == bay);

    /// <summary>A line for each sensor: its bay, part, address and settings.</summary>
    public IReadOnlyList<string> DescribeSensors() =>
        [.. Sensors.Select(sensor => $"{sensor.Bay}: {sensor.Part} at {sensor.Address}, {sensor.Tuning}")];

    /// <summary>A line for each display: its part, its address, and its bay if it shows just one.</summary>
    public IReadOnlyList<string> DescribeDisplays() =>
        [.. Displays.Select(display => $"{display.Part} at {display.Place}{(display.Bay is null ? "" : $" for bay {display.Bay}")}")];

    /// <summary>A cut wire reads as a valid level, so a bay that stays unchanged for this long is reported.</summary>
    public TimeSpan SuspectAfter { get; init; } = TimeSpan.FromHours(96);

    /// <summary>More clean changes than this in a minute are chatter: no cars come and go so fast.</summary>
    public int MaxChangesPerMinute { get; init; } = 30;

    /// <summary>Displays cannot be read back, so each is set up and drawn afresh this often.</summary>
    public TimeSpan RefreshEvery { get; init; } = TimeSpan.FromSeconds(30);

    internal IEnumerable<I2cPlace> Places =>
        Sensors.Select(sensor => sensor.Place).OfType<I2cPlace>().Concat(Displays.Select(display => display.Place));

    /// <summary>Every I2C chip once, multiplexers too.</summary>
    internal IEnumerable<I2cPlace> Chips => Muxes.Concat(Places).Distinct();

    /// <summary>Every part once, named as its faults name it.</summary>
    internal IEnumerable<(string Part, string Address)> Parts =>
        Muxes
            .Select(mux => (MuxChannel.Part, $"{mux}"))
            .Concat(Sensors.Select(sensor => (sensor.Part, sensor.ChipAddress)))
            .Concat(Displays.Select(display => (display.Part, $"{display.Place}")))
            .Distinct();

    private IEnumerable<I2cPlace> Muxes =>
        from place in Places
        where place.Mux is not null
        select new I2cPlace(place.Bus, place.Mux!.Value.Address);

    /// <summary>The simulated board of a cabinet with no config. Scripts move its cars, as fast as they like.</summary>
    public static BoardWiring ContactsAndLcd(IEnumerable<string> bays) =>
        new(
            [.. bays.Select((bay, pin) => new SensorWiring(bay, SensorKind.Gpio, null, pin))],
            [new DisplayWiring(DisplayKind.Lcd2004, new I2cPlace(1, 0x27))]
        )
        {
            MaxChangesPerMinute = int.MaxValue,
        };
}
