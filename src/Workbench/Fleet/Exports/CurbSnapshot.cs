using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Fleet.Exports.Formats;
using Kerbside.Workbench.Fleet.Exports.Outlines;
using Kerbside.Workbench.Fleet.Exports.Policies;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Exports;

/// <summary>A district's zones, spaces and policies at one moment. Both <c>export</c> and the Curbs API give these.</summary>
internal sealed class CurbSnapshot
{
    private const int CentimetresPerMetre = 100;

    // A cabinet looks at its clock about once a second, and its prices then have to arrive.
    private static readonly TimeSpan PostingDelay = TimeSpan.FromSeconds(3);

    private readonly District _district;
    private readonly IReadOnlyList<PostedBay>? _bays;

    private CurbSnapshot(CurbLayout layout, IReadOnlyList<PostedBay>? bays)
    {
        Layout = layout;
        _district = layout.File.District;
        _bays = bays;
    }

    public CurbLayout Layout { get; }

    /// <summary>Null if the prices are not those that cabinets have posted.</summary>
    private DateTimeOffset? PostedAt { get; init; }

    private StayCost? NextSecond { get; init; }

    private long? AvailabilityTime { get; init; }

    private long LastUpdated { get; init; }

    /// <param name="layout">The district.</param>
    /// <param name="bays">What its cabinets post.</param>
    /// <param name="since">Since when they have posted that.</param>
    /// <param name="now">The time, which decides the period that the prices belong to.</param>
    public static CurbSnapshot OfPosted(
        CurbLayout layout,
        IReadOnlyList<PostedBay> bays,
        DateTimeOffset since,
        DateTimeOffset now
    )
    {
        bool keepsPeriods = layout.File.District.Segments.All(zone =>
            SettledPeriodAt(layout, zone, now) == SettledPeriodAt(layout, zone, since)
        );
        DateTimeOffset lastUpdated = keepsPeriods ? since : now;
        return new CurbSnapshot(layout, bays)
        {
            PostedAt = now,
            NextSecond = new StayCost(layout.File.Timetable, now, TimeSpan.FromSeconds(1)),
            AvailabilityTime = now.ToUnixTimeMilliseconds(),
            LastUpdated = lastUpdated.ToUnixTimeMilliseconds(),
        };
    }

    /// <param name="layout">The district.</param>
    /// <param name="time">That of the spaces' own rates. Null for ordinary paid hours.</param>
    public static CurbSnapshot OfEmptyStreets(CurbLayout layout, DateTimeOffset? time)
    {
        District district = layout.File.District;
        DateTime? local = time is null ? null : layout.File.LocalTime(time.Value);
        int?[] prices = ScheduledPrices.Of(new Pricer(district), local);
        PostedBay[] bays = [.. district.Bays.Select((bay, index) => new PostedBay(bay.Id, BayState.Free, prices[index]))];
        return new CurbSnapshot(layout, bays) { LastUpdated = time?.ToUnixTimeMilliseconds() ?? CdsDates.Unknown };
    }

    /// <summary>For a moment at which nothing is known of the bays.</summary>
    public static CurbSnapshot WithoutAvailability(CurbLayout layout, DateTimeOffset lastUpdated) =>
        new(layout, bays: null) { LastUpdated = lastUpdated.ToUnixTimeMilliseconds() };

    public CdsResponse<TData> Respond<TData>(TData data) =>
        new(Layout.File.Zone.Id, LastUpdated, _district.Tariff.Currency, data);

    /// <summary>Every policy that a zone has, once.</summary>
    public CdsPolicy[] Policies() => [.. _district.Segments.SelectMany(PoliciesOf).DistinctBy(policy => policy.CurbPolicyId)];

    public CdsZone ZoneOf(Segment segment)
    {
        bool isSeen = _bays is not null && segment.Bays.Any(bay => _bays[bay].State != BayState.Unknown);
        string?[] streets = [.. segment.Bays.Select(bay => Layout.Places[bay].Street).Distinct()];
        return new CdsZone(
            CurbZoneId: Layout.ZoneIds[segment.Cabinet],
            Name: segment.Cabinet,
            Description: DescribeExceptions(segment),
            StreetName: streets.Length == 1 ? streets[0] : null,
            Geometry: Layout.Outlines.Zones[segment].GeoJson,
            CurbPolicyIds: [.. PoliciesOf(segment).Select(policy => policy.CurbPolicyId)],
            CurbSpaceIds: [.. segment.Bays.Select(bay => Layout.SpaceIds[bay])],
            NumSpaces: segment.Bays.Length,
            AvailableSpaces: isSeen ? segment.Bays.Count(IsFree) : null,
            AvailabilityTime: isSeen ? AvailabilityTime : null,
            LastUpdatedDate: LastUpdated
        );
    }

    public CdsSpace SpaceOf(int index)
    {
        Bay bay = _district.Bays[index];
        var attributes = new CdsSpace.Attributes(
            State: StateOf(index),
            Rate: TextOf(OfferOf(index)),
            FixedRate: TextOf(bay.FixedRate?.MinorUnits),
            MaxStayMinutes: TextOf((int?)_district.MaxStayOf(index)?.TotalMinutes),
            Label: bay.Label
        );
        return new CdsSpace(
            CurbSpaceId: Layout.SpaceIds[index],
            Name: bay.Id,
            Geometry: Layout.Outlines.Spaces[index].GeoJson,
            CurbZoneId: Layout.ZoneIds[bay.Cabinet],
            LengthCentimetres: (int)(CentimetresPerMetre * BayBox.LengthMetres),
            Available: _bays is null ? null : IsFree(index),
            AvailabilityTime: AvailabilityTime,
            LastUpdatedDate: LastUpdated,
            CustomAttributes: attributes
        );
    }

    public string? StateOf(int bay) => _bays is null ? null : EnumNames.Of(_bays[bay].State);

    /// <summary>A free bay's price. The rate that a parked car has locked is on offer to nobody.</summary>
    public int? OfferOf(int bay) => IsFree(bay) ? _bays![bay].MinorUnits : null;

    /// <summary>Null just after a period begins, when the prices may still be those of the last, such as a free hour's.</summary>
    private static TariffPeriod? SettledPeriodAt(CurbLayout layout, Segment zone, DateTimeOffset time)
    {
        TariffPeriod period = layout.Policies.PeriodAt(zone, layout.File.LocalTime(time));
        return period == layout.Policies.PeriodAt(zone, layout.File.LocalTime(time - PostingDelay)) ? period : null;
    }

    private static string? TextOf(int? number) => number is null ? null : $"{number}";

    private bool IsFree(int bay) => _bays?[bay].State == BayState.Free;

    /// <summary>A cabinet may post a free hour's zero into paid hours, or with an untrusted clock a rate in free hours.</summary>
    private int? BilledRateOf(int bay)
    {
        if (OfferOf(bay) is not { } offer || NextSecond is not { PaidSeconds: > 0 })
            return null;

        return NextSecond.In(bay, new Rate(offer)).Rate.MinorUnits;
    }

    private IEnumerable<CdsPolicy> PoliciesOf(Segment segment)
    {
        TariffPeriod? periodOfPrices = PostedAt is { } time ? SettledPeriodAt(Layout, segment, time) : null;
        return Layout.Policies.Of(segment, periodOfPrices, BilledRateOf);
    }

    private string? DescribeExceptions(Segment segment)
    {
        string names = string.Join(", ", Layout.Policies.ExceptionsIn(segment).Select(bay => _district.Bays[bay].Id));
        if (names.Length == 0)
            return null;

        return $"These spaces have a rate or a longest stay of their own, which their custom_attributes give: {names}";
    }
}
