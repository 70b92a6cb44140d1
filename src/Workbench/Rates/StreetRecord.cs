using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>A record of stays as the bays' sensors saw it, and the band to which each of its moments counts.</summary>
internal sealed class StreetRecord
{
    private readonly DistrictFile _file;
    private readonly DateTimeOffset _start;
    private readonly Motorist[][] _staysOfCabinet;

    public StreetRecord(DistrictFile file, Demand stays, WeeklyHours[] bands)
    {
        _file = file;
        _start = stays.Start;
        Bands = bands;
        Days = RecordedDay.AllOf(file, stays);

        ILookup<int, Motorist> byBay = stays.Motorists.ToLookup(motorist => motorist.WantedBay);
        Moves = [.. byBay.SelectMany(MovesOf).OrderBy(move => move.At)];
        PricedBays = [.. District.Segments.Select(PricedBaysOf)];
        _staysOfCabinet = [.. PricedBays.Select(bays => bays.SelectMany(bay => byBay[bay]).ToArray())];
        CabinetOfBay = new int[District.Bays.Count];
        foreach ((int cabinet, Segment segment) in District.Segments.Index())
        {
            foreach (int bay in segment.Bays)
                CabinetOfBay[bay] = cabinet;
        }
    }

    public District District => _file.District;

    public WeeklyHours[] Bands { get; }

    public RecordedDay[] Days { get; }

    /// <summary>In order. Each bay's go in and out by turns.</summary>
    public CarMove[] Moves { get; }

    /// <summary>By cabinet, its bays that have no fixed rate. A cabinet is given by its index among the segments.</summary>
    public int[][] PricedBays { get; }

    public int[] CabinetOfBay { get; }

    public bool HasStays(int cabinet) => _staysOfCabinet[cabinet].Length > 0;

    /// <summary>The cabinets that had a car on a day. Any other is likelier to have been dead than its street empty.</summary>
    public int[] CabinetsRecordedOn(RecordedDay day)
    {
        return [.. Enumerable.Range(0, PricedBays.Length).Where(cabinet => _staysOfCabinet[cabinet].Any(FallsOnDay))];

        bool FallsOnDay(Motorist stay) => stay.Arrival <= day.To && stay.Departure >= day.From;
    }

    /// <summary>The index of the band that holds at a moment. Null in free hours, and outside every band.</summary>
    public int? BandAt(TimeSpan time)
    {
        if (!_file.Timetable.At(_start + time).IsPaid)
            return null;

        DateTime local = _file.LocalTime(_start + time);
        int band = Array.FindIndex(Bands, hours => hours.Holds(local));
        return band < 0 ? null : band;
    }

    /// <summary>Stays that overlap in one bay count as one.</summary>
    private static IEnumerable<CarMove> MovesOf(IGrouping<int, Motorist> bay)
    {
        TimeSpan? takenUntil = null;
        foreach (Motorist motorist in bay)
        {
            if (takenUntil is { } departure && departure <= motorist.Arrival)
            {
                yield return new CarMove(departure, bay.Key, IsArrival: false);
                takenUntil = null;
            }

            if (takenUntil is null)
                yield return new CarMove(motorist.Arrival, bay.Key, IsArrival: true);
            if (takenUntil is null || motorist.Departure > takenUntil)
                takenUntil = motorist.Departure;
        }

        yield return new CarMove(takenUntil!.Value, bay.Key, IsArrival: false);
    }

    private int[] PricedBaysOf(Segment segment) => [.. segment.Bays.Where(bay => District.Bays[bay].FixedRate is null)];
}
