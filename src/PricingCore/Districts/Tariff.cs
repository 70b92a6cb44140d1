namespace Kerbside.Pricing.Districts;

/// <summary>The bounds that a council sets on prices.</summary>
/// <param name="Currency">An ISO 4217 code, such as AUD.</param>
/// <param name="Base">The price on an empty street, and the lowest unless there is a <see cref="Min"/>.</param>
/// <param name="Max">The highest price.</param>
/// <param name="Step">Prices lie a whole number of these from <paramref name="Base"/>.</param>
/// <param name="MetresPerUnit">How far a driver will walk to save one minor unit.</param>
public sealed record Tariff(string Currency, Rate Base, Rate Max, Rate Step, double MetresPerUnit)
{
    /// <summary>
    /// If set, <see cref="Policy.Adaptive"/> takes drivers' mean surcharge off every price, down to no less than this.
    /// </summary>
    public Rate? Min { get; init; }

    /// <summary>The longest stay in whole minutes, paid or not. Drivers are told of it, and nothing enforces it.</summary>
    public TimeSpan? MaxStay { get; init; }

    /// <summary>The IANA name of the zone of the tariff's hours and dates, or null if its file names none.</summary>
    public string? TimeZone => Schedule.TimeZone;

    /// <summary>Whether a posted price can change though no bay does, because the tariff has hours, dates or a hold.</summary>
    public bool DependsOnTime => Schedule.NeedsClock || Schedule.MinHold > TimeSpan.Zero;

    /// <summary>Whether some band holds only at the cabinets that it names.</summary>
    public bool HasCabinetBands => Schedule.Bands.Any(band => band.Cabinets is not null);

    /// <summary>The walk that one step is worth to a driver who stays an hour.</summary>
    internal Metres StepLength => new(Step.MinorUnits * MetresPerUnit);

    internal Schedule Schedule { get; init; } = new();

    /// <summary>The same tariff with only the bands that hold at every cabinet.</summary>
    public Tariff WithoutCabinetBands() => this with { Schedule = Schedule with { Bands = Schedule.BandsOf(cabinet: null) } };

    /// <summary>The same tariff with its hours and dates in this zone, which is an IANA name.</summary>
    public Tariff WithTimeZone(string timeZone) => this with { Schedule = Schedule with { TimeZone = timeZone } };

    /// <summary>As much of a discount as the min allows under this base. Every bay gets the same, so no choice changes.</summary>
    internal long LimitDiscount(long steps, Rate baseRate)
    {
        int room = Math.Max(0, baseRate.MinorUnits - (Min ?? baseRate).MinorUnits);
        return Math.Min(steps, room / Step.MinorUnits);
    }
}
