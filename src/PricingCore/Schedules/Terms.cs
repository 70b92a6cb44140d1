using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Schedules;

/// <summary>The bounds on prices at one moment. The base is never above the max.</summary>
public readonly struct Terms
{
    private Terms(bool isPaid, Rate baseRate, Rate max)
    {
        IsPaid = isPaid;
        Base = baseRate;
        Max = max;
    }

    /// <summary>False outside the paid hours and on a free day, when every price is zero.</summary>
    public bool IsPaid { get; }

    /// <summary>The price to which a bay's steps are added.</summary>
    public Rate Base { get; }

    /// <summary>The highest price.</summary>
    public Rate Max { get; }

    /// <summary>The terms that a tariff sets at a time.</summary>
    /// <param name="tariff">The tariff, with its hours and dates.</param>
    /// <param name="local">
    /// The time in the district, or null if the clock cannot be trusted. Parking is then paid, at the lowest base and the
    /// lowest max that the cabinet has in any week, so that a wrong clock never charges a peak rate.
    /// </param>
    /// <param name="cabinet">Where. Null for a cabinet that no band names.</param>
    public static Terms At(Tariff tariff, DateTime? local, string? cabinet = null)
    {
        ArgumentNullException.ThrowIfNull(tariff);
        return Under(tariff, tariff.Schedule.BandsOf(cabinet), local);
    }

    /// <summary>The same, given the cabinet's weekly bands.</summary>
    internal static Terms Under(Tariff tariff, Band[] bands, DateTime? local)
    {
        if (!tariff.Schedule.NeedsClock)
            return new Terms(isPaid: true, tariff.Base, tariff.Max);
        if (local is { } now)
            return OnSchedule(tariff, bands, now);
        return WithoutClock(tariff, bands);
    }

    private static Terms OnSchedule(Tariff tariff, Band[] bands, DateTime now)
    {
        Schedule schedule = tariff.Schedule;
        Band? weekly = bands.FirstOrDefault(band => band.Period.Holds(now));
        Band? dated = schedule.Events.FirstOrDefault(band => band.Period.Holds(now));
        Rate baseRate = weekly?.Base ?? tariff.Base;
        Rate weeklyMax = weekly?.Max ?? tariff.Max;
        Rate max = dated?.Max ?? weeklyMax;
        return new Terms(schedule.IsPaidAt(now), Lower(baseRate, max), max);
    }

    private static Terms WithoutClock(Tariff tariff, Band[] bands)
    {
        Rate baseRate = tariff.Base;
        Rate max = tariff.Max;
        foreach (Band band in bands)
        {
            baseRate = Lower(baseRate, band.Base ?? tariff.Base);
            max = Lower(max, band.Max ?? tariff.Max);
        }

        return new Terms(isPaid: true, Lower(baseRate, max), max);
    }

    private static Rate Lower(Rate one, Rate other) => new(Math.Min(one.MinorUnits, other.MinorUnits));
}
