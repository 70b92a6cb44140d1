using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Schedules;

/// <summary>What a stay costs. The paid time is worked out once, and serves for any bay and rate. Immutable.</summary>
public sealed class StayCost
{
    // A cabinet looks at its clock about once a second, so it shows a free hour's price for that much longer.
    private static readonly TimeSpan PostingDelay = TimeSpan.FromSeconds(1);

    private readonly Timetable _timetable;
    private readonly District _district;
    private readonly TimeSpan _length;

    // When paying begins. Null unless the driver may have locked the zero of a free hour.
    private readonly DateTimeOffset? _paidFrom;

    /// <summary>Works out the paid time of a stay. The work grows with its length.</summary>
    /// <param name="timetable">That of the district where the car parks.</param>
    /// <param name="arrival">When it parks.</param>
    /// <param name="length">For how long.</param>
    public StayCost(Timetable timetable, DateTimeOffset arrival, TimeSpan length)
    {
        ArgumentNullException.ThrowIfNull(timetable);
        ArgumentOutOfRangeException.ThrowIfLessThan(length, TimeSpan.Zero);
        _timetable = timetable;
        _district = timetable.District;
        _length = length;

        DateTimeOffset departure = arrival + length;
        DateTimeOffset from = arrival;
        DateTimeOffset? paidFrom = null;
        while (from < departure)
        {
            DateTimeOffset until = timetable.NextSwitch(from, within: departure - from) ?? departure;
            if (timetable.IsPaidAt(from))
            {
                paidFrom ??= from;
                PaidTime += until - from;
            }

            from = until;
        }

        if (paidFrom is not null && MayLockFreeHoursZero(timetable, arrival))
            _paidFrom = paidFrom;
    }

    /// <summary>How much of the stay falls in paid hours.</summary>
    public TimeSpan PaidTime { get; }

    /// <summary>The whole seconds of <see cref="PaidTime"/>, which are what is charged for.</summary>
    public long PaidSeconds => PaidTime.Ticks / TimeSpan.TicksPerSecond;

    /// <summary>
    /// The charge for this stay: the hourly rate × the whole seconds of paid time, rounded down to a minor unit. A driver who
    /// locked the zero of a free hour pays the base in force when paid hours begin, or the bay's fixed rate.
    /// </summary>
    /// <param name="bay">Its index, or null for a bay that the district no longer has.</param>
    /// <param name="locked">The rate that was locked on parking.</param>
    public Charge In(int? bay, Rate locked)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(locked.MinorUnits, nameof(locked));
        Rate rate = RateInPaidHours(bay, locked);
        long amount = (long)((Int128)rate.MinorUnits * PaidSeconds / TimeSpan.SecondsPerHour);
        TimeSpan? maxStay = bay is null ? _district.Tariff.MaxStay : _district.MaxStayOf(bay.Value);
        return new Charge(rate, amount, isOverstay: _length > maxStay);
    }

    /// <summary>A free hour's zero may stay up for the tariff's hold, and can still be locked for the grace after that.</summary>
    private static bool MayLockFreeHoursZero(Timetable timetable, DateTimeOffset arrival)
    {
        District district = timetable.District;
        TimeSpan zeroLingers = district.Tariff.Schedule.MinHold + PostingDelay + district.Pricing.Grace;
        if (!timetable.IsPaidAt(arrival) || !timetable.IsPaidAt(arrival - zeroLingers))
            return true;
        return timetable.NextSwitch(arrival - zeroLingers, within: zeroLingers) is not null;
    }

    private Rate RateInPaidHours(int? bay, Rate locked)
    {
        if (locked.MinorUnits > 0 || _paidFrom is not { } paidFrom)
            return locked;

        Terms terms = _timetable.At(paidFrom, bay is null ? null : _district.Bays[bay.Value].Cabinet);
        if (bay is not null && _district.Bays[bay.Value].FixedRate is { } fixedRate)
            return new Rate(Math.Min(fixedRate.MinorUnits, terms.Max.MinorUnits));
        return terms.Base;
    }
}
