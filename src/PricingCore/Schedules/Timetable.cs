using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Schedules;

/// <summary>A tariff's terms as time passes, through midnights, free days and changes of daylight saving. Immutable.</summary>
public sealed class Timetable
{
    private static readonly TimeSpan EndOfDay = TimeSpan.FromDays(1);

    private readonly Func<DateTimeOffset, TimeSpan> _offsetAt;

    // The times of day at which parking may turn free or paid, in order.
    private readonly TimeSpan[] _boundaries;

    /// <summary>Joins a district's tariff to its clocks.</summary>
    /// <param name="district">The district.</param>
    /// <param name="zone">The rules of <see cref="Tariff.TimeZone"/>. Any zone will do for a tariff that names none.</param>
    public Timetable(District district, TimeZoneInfo zone)
        : this(district, OffsetsOf(zone)) { }

    /// <summary>Joins a district's tariff to clocks whose rules come from elsewhere than the machine's own time zones.</summary>
    /// <param name="district">The district.</param>
    /// <param name="offsetAt">Gives the offset from UTC of <see cref="Tariff.TimeZone"/> at an instant.</param>
    public Timetable(District district, Func<DateTimeOffset, TimeSpan> offsetAt)
    {
        ArgumentNullException.ThrowIfNull(district);
        ArgumentNullException.ThrowIfNull(offsetAt);
        District = district;
        _offsetAt = offsetAt;

        IEnumerable<Period> periods = district.Tariff.Schedule.PaidHours ?? [];
        _boundaries = [.. periods.SelectMany(period => new[] { period.From, period.To }).Append(EndOfDay).Distinct().Order()];
    }

    internal District District { get; }

    /// <summary>The terms at an instant, at one cabinet or else at any that no band names.</summary>
    public Terms At(DateTimeOffset time, string? cabinet = null) => Terms.At(District.Tariff, LocalTime(time), cabinet);

    /// <summary>When parking next turns from free to paid, or from paid to free. Null if not within the time given.</summary>
    public DateTimeOffset? NextSwitch(DateTimeOffset time, TimeSpan within)
    {
        bool isPaid = IsPaidAt(time);
        DateTimeOffset end = time + within;
        for (DateTimeOffset next = NextBoundary(time, end); next < end; next = NextBoundary(next, end))
        {
            if (IsPaidAt(next) != isPaid)
                return next;
        }

        return null;
    }

    internal bool IsPaidAt(DateTimeOffset time) => District.Tariff.Schedule.IsPaidAt(LocalTime(time));

    private static Func<DateTimeOffset, TimeSpan> OffsetsOf(TimeZoneInfo zone)
    {
        ArgumentNullException.ThrowIfNull(zone);
        return zone.GetUtcOffset;
    }

    private DateTime LocalTime(DateTimeOffset time)
    {
        long ticks = time.UtcTicks + _offsetAt(time).Ticks;
        return new DateTime(Math.Clamp(ticks, DateTime.MinValue.Ticks, DateTime.MaxValue.Ticks));
    }

    /// <summary>The next instant at which parking may turn free or paid, or the end if that is sooner.</summary>
    private DateTimeOffset NextBoundary(DateTimeOffset time, DateTimeOffset end)
    {
        if (!District.Tariff.Schedule.HasFreeTime)
            return end;

        // A converted time stands still at the end of the calendar, and the search would then advance by single ticks.
        TimeSpan offset = _offsetAt(time);
        var timeOfDay = TimeSpan.FromTicks((time.UtcTicks + offset.Ticks) % TimeSpan.TicksPerDay);
        TimeSpan untilBoundary = _boundaries.First(boundary => boundary > timeOfDay) - timeOfDay;
        DateTimeOffset next = untilBoundary < end - time ? time + untilBoundary : end;
        return _offsetAt(next) == offset ? next : FindClockChange(time, next);
    }

    /// <summary>The first instant with another offset from UTC than at <paramref name="before"/>.</summary>
    private DateTimeOffset FindClockChange(DateTimeOffset before, DateTimeOffset after)
    {
        TimeSpan offset = _offsetAt(before);
        while ((after - before).Ticks > 1)
        {
            DateTimeOffset middle = before.AddTicks((after - before).Ticks / 2);
            if (_offsetAt(middle) == offset)
                before = middle;
            else
                after = middle;
        }

        return after;
    }
}
