using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Wiring;

internal enum SensorKind
{
    Gpio,
    Mcp23017,
    Vl53l0x,
    Hmc5883l,
}

/// <summary>How one bay is sensed.</summary>
/// <param name="Bay">The bay's id.</param>
/// <param name="Kind">The part.</param>
/// <param name="Place">Null for a contact on the board's own GPIO.</param>
/// <param name="Pin">A contact's line, on the board or on the expander.</param>
internal sealed record SensorWiring(string Bay, SensorKind Kind, I2cPlace? Place, int Pin = 0)
{
    public bool IsContact => Kind is SensorKind.Gpio or SensorKind.Mcp23017;

    /// <summary>Contacts are pulled up. By default a car closes one to ground.</summary>
    public bool TakenWhenHigh { get; init; }

    /// <summary>A car is nearer than this many millimetres, or moves the field by more than this many counts.</summary>
    public int Threshold { get; init; } = Kind == SensorKind.Vl53l0x ? 800 : 100;

    /// <summary>How far back past the threshold the reading must go before the car has left.</summary>
    public int Hysteresis { get; init; } = Kind == SensorKind.Vl53l0x ? 200 : 40;

    public TimeSpan Debounce { get; init; } =
        TimeSpan.FromMilliseconds(Kind is SensorKind.Gpio or SensorKind.Mcp23017 ? 300 : 2000);

    public string Part => Kind == SensorKind.Gpio ? "GPIO contact" : Kind.ToString().ToUpperInvariant();

    public string Address =>
        Place is null ? $"GPIO {Pin}"
        : IsContact ? $"{Place} pin {Pin}"
        : Place.ToString();

    /// <summary>The address of the chip, which may serve other bays too.</summary>
    public string ChipAddress => Place?.ToString() ?? Address;

    public SensorDescription Describe() =>
        new(Bay, Part, Address, IsContact ? "level" : Kind == SensorKind.Vl53l0x ? "mm" : "counts", Kind == SensorKind.Hmc5883l);

    public string Tuning =>
        $"debounce {Debounce.TotalMilliseconds} ms, "
        + (IsContact ? $"taken when {(TakenWhenHigh ? "open" : "closed")}" : $"threshold {Threshold}, hysteresis {Hysteresis}");
}
