namespace Kerbside.Pricing.Districts;

/// <summary>
/// Hours on some weekdays, or on one date. One that does not end after it starts runs past midnight, and belongs to the
/// day on which it starts.
/// </summary>
internal sealed record Period(IReadOnlyList<DayOfWeek> Days, DateOnly? Date, TimeSpan From, TimeSpan To)
{
    public bool Holds(DateTime local)
    {
        bool beganToday = StartsOn(local) && local.TimeOfDay >= From;
        bool isBeforeEnd = local.TimeOfDay < To;
        if (To > From)
            return beganToday && isBeforeEnd;
        return beganToday || (isBeforeEnd && StartsOn(local.AddDays(-1)));
    }

    private bool StartsOn(DateTime day)
    {
        if (Date is { } date)
            return date == DateOnly.FromDateTime(day);
        return Days.Contains(day.DayOfWeek);
    }
}
