using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Days;

/// <summary>All that one run of a replay meets, apart from its prices.</summary>
/// <param name="File">The streets and bays, under the run's seed.</param>
/// <param name="Demand">The motorists.</param>
internal sealed record Day(DistrictFile File, Demand Demand)
{
    // A record that leaves a car parked for years must not take as long to add up.
    private static readonly TimeSpan LongestPaidStay = TimeSpan.FromDays(7);

    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    public Assumptions Assumptions { get; init; } = new();

    public District District => File.District;

    /// <summary>The time on the district's own clocks, so long after the start.</summary>
    public DateTime LocalTime(TimeSpan elapsed) => File.LocalTime(Demand.Start + elapsed);

    /// <summary>How much of a stay's first week falls in the tariff's paid hours, judged a minute at a time.</summary>
    public TimeSpan PaidTimeOf(Motorist motorist)
    {
        TimeSpan stay = Earlier(motorist.Stay, LongestPaidStay);
        if (!District.Tariff.DependsOnTime)
            return stay;

        TimeSpan paid = TimeSpan.Zero;
        for (TimeSpan parked = TimeSpan.Zero; parked < stay; parked += Minute)
        {
            if (Terms.At(District.Tariff, LocalTime(motorist.Arrival + parked)).IsPaid)
                paid += Earlier(Minute, stay - parked);
        }

        return paid;
    }

    public static TimeSpan Earlier(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
