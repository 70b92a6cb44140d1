using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Policies;

/// <summary>
/// SFpark's time bands, each of which has rates of its own: before noon, until three, and after. Made-up motorists come alike at
/// all hours, so for them the whole day is the first band.
/// </summary>
internal sealed class SfparkBands
{
    public const int Count = 3;

    private const int SecondBandFromHour = 12;
    private const int ThirdBandFromHour = 15;

    // The day opens once one in this many of its motorists has come.
    private const int EarlyMotoristsOneIn = 50;

    private static readonly TimeSpan Closes = new(18, 30, 0);

    private readonly Day _day;
    private readonly TimeSpan _opens;

    public SfparkBands(Day day)
    {
        _day = day;
        if (!day.Demand.IsRecorded)
            return;

        IReadOnlyList<Motorist> motorists = day.Demand.Motorists;
        IEnumerable<TimeSpan> arrivals = motorists.Select(motorist => TimeOfDay(motorist.Arrival)).Order();
        _opens = arrivals.ElementAtOrDefault(motorists.Count / EarlyMotoristsOneIn);
    }

    public int BandAt(TimeSpan now)
    {
        if (!_day.Demand.IsRecorded)
            return 0;

        return TimeOfDay(now).Hours switch
        {
            < SecondBandFromHour => 0,
            < ThirdBandFromHour => 1,
            >= ThirdBandFromHour => 2,
        };
    }

    /// <summary>The empty night, and the empty hours after a record ends, must not count as low demand.</summary>
    public bool CountsOccupancyAt(TimeSpan now)
    {
        if (!_day.Demand.IsRecorded)
            return true;

        TimeSpan time = TimeOfDay(now);
        return time >= _opens && time < Closes;
    }

    /// <summary>On the district's clocks, or on the record's own if the tariff names no zone.</summary>
    private TimeSpan TimeOfDay(TimeSpan now)
    {
        if (_day.District.Tariff.TimeZone is null)
            return (_day.Demand.Start + now).TimeOfDay;
        return _day.LocalTime(now).TimeOfDay;
    }
}
