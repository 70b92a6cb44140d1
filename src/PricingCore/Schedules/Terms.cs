using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Schedules;

/// <summary>The bounds on prices at one moment.</summary>
internal readonly record struct Terms(bool IsPaid, Rate Base, Rate Max)
{
    /// <param name="tariff">The tariff and its schedule.</param>
    /// <param name="local">
    /// The time in the district, or null if the clock cannot be trusted. Parking is then paid, at the lowest base and the
    /// lowest max that any weekly band has, so that a wrong clock never charges a peak rate.
    /// </param>
    public static Terms At(Tariff tariff, DateTime? local)
    {
        Schedule schedule = tariff.Schedule;
        if (!schedule.NeedsClock)
            return new Terms(true, tariff.Base, tariff.Max);
        if (local is { } now)
            return OnSchedule(tariff, now);
        return Bounded(
            isPaid: true,
            schedule.Bands.Select(band => band.Base ?? tariff.Base).Append(tariff.Base).MinBy(rate => rate.MinorUnits),
            schedule.Bands.Select(band => band.Max ?? tariff.Max).Append(tariff.Max).MinBy(rate => rate.MinorUnits)
        );
    }

    private static Terms OnSchedule(Tariff tariff, DateTime now)
    {
        Schedule schedule = tariff.Schedule;
        Band? band = schedule.Bands.FirstOrDefault(band => band.Period.Holds(now));
        Band? cap = schedule.Events.FirstOrDefault(cap => cap.Period.Holds(now));
        bool isPaid =
            !schedule.FreeDays.Contains(DateOnly.FromDateTime(now))
            && (schedule.PaidHours?.Any(period => period.Holds(now)) ?? true);
        return Bounded(isPaid, band?.Base ?? tariff.Base, cap?.Max ?? band?.Max ?? tariff.Max);
    }

    private static Terms Bounded(bool isPaid, Rate least, Rate most) =>
        new(isPaid, new Rate(Math.Min(least.MinorUnits, most.MinorUnits)), most);
}
