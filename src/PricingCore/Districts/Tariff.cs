namespace Kerbside.Pricing.Districts;

/// <summary>The bounds that a council sets on prices.</summary>
/// <param name="Currency">An ISO 4217 code, such as AUD.</param>
/// <param name="Base">The lowest price.</param>
/// <param name="Max">The highest price.</param>
/// <param name="Step">Prices lie a whole number of these above <paramref name="Base"/>.</param>
/// <param name="MetresPerUnit">How far a driver will walk to save one minor unit.</param>
public sealed record Tariff(string Currency, Rate Base, Rate Max, Rate Step, double MetresPerUnit)
{
    /// <summary>The IANA name of the zone of the tariff's hours and dates, or null if its file names none.</summary>
    public string? TimeZone => Schedule.TimeZone;

    /// <summary>Whether a posted price can change though no bay does, because the tariff has hours, dates or a hold.</summary>
    public bool DependsOnTime => Schedule.NeedsClock || Schedule.MinHold > TimeSpan.Zero;

    /// <summary>The walk that one step is worth to a driver who stays an hour.</summary>
    internal Metres StepLength => new(Step.MinorUnits * MetresPerUnit);

    internal Schedule Schedule { get; init; } = new();
}
