using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>
/// A table with a row for each time that a bay was seen taken or free, in any order. A stay runs from the first row that says
/// taken to the next that says free. One whose sensor fails meanwhile is left out, since its end is not known.
/// </summary>
internal sealed class EventLog(Table table, TimeColumn times, StateColumn state) : IStayRecord
{
    public int RowsInAStay => 2;

    public bool IsInUtc => times.IsInUtc;

    public IEnumerable<string> TimeCells => table.Rows.Select(times.CellOf);

    public string Describe() =>
        $"events' times from {table.Quoted(times.Time)} (--time-column), "
        + $"and their kinds from {table.Quoted(state.Column)} ({StateColumn.Flag})";

    public (List<Stay> Stays, SetAsideRows SetAside) Read(BayColumn bays, Func<string, DateTimeOffset?> readTime)
    {
        List<Sighting> sightings = [];
        int outsideDistrict = 0;
        int unreadableTime = 0;
        foreach (Row row in table.Rows)
        {
            if (bays.Read(row) is not { } bay)
                outsideDistrict++;
            else if (readTime(times.CellOf(row)) is not { } time)
                unreadableTime++;
            else if (!state.IsAboutSomethingElse(row))
                sightings.Add(new Sighting(bay, time, state.IsOccupied(row)));
        }

        List<Stay> stays = [.. sightings.GroupBy(sighting => sighting.Bay).SelectMany(Pair)];
        int unpaired = table.Rows.Count - outsideDistrict - unreadableTime - (RowsInAStay * stays.Count);
        return (stays, new SetAsideRows(outsideDistrict, unreadableTime, NotAfterArrival: 0) { Unpaired = unpaired });
    }

    private static IEnumerable<Stay> Pair(IGrouping<int, Sighting> bay)
    {
        DateTimeOffset? arrival = null;
        foreach (IGrouping<DateTimeOffset, Sighting> moment in bay.OrderBy(each => each.Time).GroupBy(each => each.Time))
        {
            bool saysTaken = moment.Any(sighting => sighting.IsOccupied == true);
            bool saysFree = moment.Any(sighting => sighting.IsOccupied == false);
            if (saysFree && arrival is not null)
                yield return new Stay(bay.Key, arrival.Value, moment.Key);

            // Both at once are one car in place of another, or else, in an empty bay, a car that did not stop.
            if (saysTaken && saysFree)
                arrival = arrival is null ? null : moment.Key;
            else
                arrival = saysTaken ? arrival ?? moment.Key : null;
        }
    }

    /// <summary>Its state is null if the sensor could not tell.</summary>
    private readonly record struct Sighting(int Bay, DateTimeOffset Time, bool? IsOccupied);
}
