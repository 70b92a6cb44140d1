using Kerbside.Domain.Districts;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Rates;

/// <summary>
/// The part of a day that a record covers. Hours and days for which the sensors' data is missing must not pass for empty streets.
/// </summary>
/// <param name="Date">In the district.</param>
/// <param name="From">Measured from the start of the record.</param>
/// <param name="To">Likewise.</param>
internal sealed record RecordedDay(DateOnly Date, TimeSpan From, TimeSpan To)
{
    private const double LeastShareOfBusiestDay = 0.05;

    // So many of a day's moves at each end may be strays.
    private const double StrayShare = 0.01;

    /// <summary>In order.</summary>
    public static RecordedDay[] AllOf(DistrictFile file, Demand stays)
    {
        ILookup<DateOnly, TimeSpan> arrivals = stays.Motorists.Select(motorist => motorist.Arrival).ToLookup(DateOf);
        ILookup<DateOnly, TimeSpan> departures = stays.Motorists.Select(motorist => motorist.Departure).ToLookup(DateOf);
        double fewestArrivals = LeastShareOfBusiestDay * arrivals.Max(day => day.Count());
        List<RecordedDay> days = [];
        foreach (IGrouping<DateOnly, TimeSpan> day in arrivals.Where(day => day.Count() >= fewestArrivals))
        {
            TimeSpan[] moves = [.. day.Concat(departures[day.Key]).Order()];
            int strays = (int)(StrayShare * moves.Length);
            days.Add(new RecordedDay(day.Key, moves[strays], moves[^(strays + 1)]));
        }

        return [.. days.OrderBy(day => day.Date)];

        DateOnly DateOf(TimeSpan time) => DateOnly.FromDateTime(file.LocalTime(stays.Start + time));
    }
}
