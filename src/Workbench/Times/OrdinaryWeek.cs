using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;

namespace Kerbside.Workbench.Times;

/// <summary>A week from Monday that no free day or event touches, and which so stands for any other.</summary>
internal static class OrdinaryWeek
{
    private const int Days = 7;
    private static readonly DateOnly SomeMonday = new(2001, 1, 1);

    public static DateOnly[] Under(params IEnumerable<Tariff> tariffs)
    {
        HashSet<DateOnly> specialDates = [.. tariffs.SelectMany(TariffCalendar.SpecialDates)];
        DateOnly monday = SomeMonday;
        while (From(monday).Any(specialDates.Contains))
            monday = monday.AddDays(Days);
        return From(monday);
    }

    /// <summary>The week in order, cut at these times of each day. They must run from 00:00 to 24:00.</summary>
    public static DayPart[] Cut(DateOnly[] week, IEnumerable<TimeSpan> times)
    {
        TimeSpan[] inOrder = [.. times.Distinct().Order()];
        return [.. week.SelectMany(date => DayPart.AllOf(date, inOrder))];
    }

    private static DateOnly[] From(DateOnly monday) => [.. Enumerable.Range(0, Days).Select(monday.AddDays)];
}
