using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>
/// Every cabinet's new rate through the week. The week is cut wherever the old rates or the new bands change, so the limits hold
/// at every moment, whatever hours the old rates had.
/// </summary>
internal sealed class RateSchedule
{
    private readonly Tariff _tariff;
    private readonly WeeklyHours[] _bands;
    private readonly IRateRule _rule;
    private readonly RateLimits _limits;

    public RateSchedule(District district, WeeklyHours[] bands, IRateRule rule, RateLimits limits)
    {
        _tariff = district.Tariff;
        _bands = bands;
        _rule = rule;
        _limits = limits;

        IEnumerable<TimeSpan> edges = bands.SelectMany(band => new[] { band.From, band.To });
        DayPart[] week = OrdinaryWeek.Cut(OrdinaryWeek.Under(_tariff), TariffCalendar.TimesOfChange(_tariff).Concat(edges));
        foreach ((int index, Segment segment) in district.Segments.Index())
            ByCabinet[segment.Cabinet] = [.. week.Select(part => RateOf(index, segment.Cabinet, part))];
    }

    /// <summary>Each cabinet's week, in order.</summary>
    public OrderedDictionary<string, BlockRate[]> ByCabinet { get; } = [];

    private BlockRate RateOf(int index, string cabinet, DayPart part)
    {
        var inForce = Terms.At(_tariff, part.Start, cabinet);
        int oldRate = inForce.Base.MinorUnits;
        int band = Array.FindIndex(_bands, hours => hours.Holds(part.Start));
        int districtBase = Terms.At(_tariff, part.Start).Base.MinorUnits;
        if (!inForce.IsPaid)
            return new BlockRate(part, inForce, oldRate, IsFitted: false);

        double? wanted = band < 0 ? null : _rule.Wanted(index, band, oldRate, districtBase);
        int rate = _limits.Apply(oldRate, wanted ?? oldRate, inForce.Max.MinorUnits);
        return new BlockRate(part, inForce, rate, IsFitted: wanted is not null);
    }
}
