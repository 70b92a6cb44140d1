using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Exports.Policies;

/// <summary>
/// Cuts a tariff into periods, by asking it for its terms wherever they can change. The weekly periods cover the week once, and
/// the dated ones lie over them. No part passes midnight, since the specification does not say what that would mean.
/// </summary>
internal sealed class PeriodFinder
{
    private readonly Tariff _tariff;
    private readonly string _cabinet;
    private readonly IReadOnlyList<TimeSpan> _times;
    private readonly DateOnly[] _ordinaryWeek;
    private readonly OrderedDictionary<PeriodKey, List<DayPart>> _parts = [];

    private PeriodFinder(Tariff tariff, string cabinet)
    {
        _tariff = tariff;
        _cabinet = cabinet;
        _times = TariffCalendar.TimesOfChange(tariff);
        _ordinaryWeek = OrdinaryWeek.Under(tariff);
    }

    /// <summary>At any time, the first that holds is in force at that cabinet.</summary>
    public static TariffPeriod[] PeriodsOf(Tariff tariff, string cabinet) => new PeriodFinder(tariff, cabinet).Find();

    private TariffPeriod[] Find()
    {
        foreach (DayPart part in _ordinaryWeek.SelectMany(PartsOf))
            Add(WeeklyKeyOf(part), part);

        IReadOnlyList<DateOnly> specialDates = TariffCalendar.SpecialDates(_tariff);
        foreach (DateOnly date in specialDates.Where(date => date.Year is >= LocalTimes.FirstYear and <= LocalTimes.LastYear))
            AddSpecialDate(date);

        return [.. _parts.Select(period => new TariffPeriod(period.Key.Kind, period.Value)).OrderBy(period => period.Kind)];
    }

    private void AddSpecialDate(DateOnly date)
    {
        DateOnly ordinaryDay = _ordinaryWeek.Single(day => day.DayOfWeek == date.DayOfWeek);
        foreach (DayPart part in PartsOf(date))
        {
            PeriodKey key = WeeklyKeyOf(part);
            if (key == WeeklyKeyOf(part with { Date = ordinaryDay }))
                continue;

            PeriodKind kind = key.Kind == PeriodKind.FreeHours ? PeriodKind.FreeDay : PeriodKind.Event;
            Add(key with { Kind = kind }, part);
        }
    }

    /// <summary>The period that a part would belong to, if its day came every week.</summary>
    private PeriodKey WeeklyKeyOf(DayPart part)
    {
        var terms = Terms.At(_tariff, part.Start, _cabinet);
        if (!terms.IsPaid)
            return new PeriodKey(PeriodKind.FreeHours, Base: null, Max: null);

        bool isOrdinary = terms.Base == _tariff.Base && terms.Max == _tariff.Max;
        return new PeriodKey(isOrdinary ? PeriodKind.PaidHours : PeriodKind.Band, terms.Base, terms.Max);
    }

    private IEnumerable<DayPart> PartsOf(DateOnly date) => DayPart.AllOf(date, _times);

    private void Add(PeriodKey key, DayPart part)
    {
        _parts.TryAdd(key, []);
        List<DayPart> parts = _parts[key];
        bool continuesLast = parts.Count > 0 && parts[^1].Date == part.Date && parts[^1].To == part.From;
        if (continuesLast)
            parts[^1] = parts[^1] with { To = part.To };
        else
            parts.Add(part);
    }

    private sealed record PeriodKey(PeriodKind Kind, Rate? Base, Rate? Max);
}
