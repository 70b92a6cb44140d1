namespace Kerbside.Pricing.Districts;

/// <summary>The parts of a tariff that depend on the clock. They change what a cabinet posts, never what its peers compute.</summary>
internal sealed record Schedule
{
    /// <summary>An IANA name. Every time and date here is local to it.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Null if every hour is paid.</summary>
    public IReadOnlyList<Period>? PaidHours { get; init; }

    public IReadOnlyList<DateOnly> FreeDays { get; init; } = [];

    /// <summary>Weekly changes to the base and max. The first that holds wins.</summary>
    public IReadOnlyList<Band> Bands { get; init; } = [];

    /// <summary>Dated caps, which replace the max. The first that holds wins.</summary>
    public IReadOnlyList<Band> Events { get; init; } = [];

    /// <summary>The least time that a price stays up before it may rise.</summary>
    public TimeSpan MinHold { get; init; }

    public bool NeedsClock => PaidHours is not null || FreeDays.Count + Bands.Count + Events.Count > 0;
}

/// <summary>
/// Hours on some weekdays, or on one date. One that does not end after it starts runs past midnight, and belongs to the
/// day on which it starts.
/// </summary>
internal sealed record Period(IReadOnlyList<DayOfWeek> Days, DateOnly? Date, TimeSpan From, TimeSpan To)
{
    public bool Holds(DateTime local) =>
        To > From
            ? StartsOn(local) && local.TimeOfDay >= From && local.TimeOfDay < To
            : (StartsOn(local) && local.TimeOfDay >= From) || (local.TimeOfDay < To && StartsOn(local.AddDays(-1)));

    private bool StartsOn(DateTime day) => Date is { } date ? date == DateOnly.FromDateTime(day) : Days.Contains(day.DayOfWeek);
}

internal sealed record Band(Period Period, Rate? Base, Rate? Max);
