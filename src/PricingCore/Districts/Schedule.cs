namespace Kerbside.Pricing.Districts;

/// <summary>
/// The parts of a tariff that depend on the clock. They change what a cabinet posts, never what its peers compute.
/// </summary>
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

    public bool HasFreeTime => PaidHours is not null || FreeDays.Count > 0;

    public bool NeedsClock => HasFreeTime || Bands.Count > 0 || Events.Count > 0;

    /// <summary>The bands that hold at a cabinet, in order. Given null, those that hold at every cabinet.</summary>
    public Band[] BandsOf(string? cabinet) => [.. Bands.Where(band => band.Cabinets is null || band.Cabinets.Contains(cabinet))];

    /// <summary>The same schedule for a district that has only these cabinets.</summary>
    public Schedule LimitedTo(IReadOnlySet<string> cabinets)
    {
        IEnumerable<Band> limited = Bands.Select(band => band with { Cabinets = band.Cabinets?.Where(cabinets.Contains).ToList() });
        return this with { Bands = [.. limited.Where(band => band.Cabinets is not [])] };
    }

    public bool IsPaidAt(DateTime local)
    {
        if (FreeDays.Contains(DateOnly.FromDateTime(local)))
            return false;
        return PaidHours is null || PaidHours.Any(period => period.Holds(local));
    }
}
