using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>
/// A record of stays. Each row is a motorist who wants that bay, so rows that overlap are all kept. Every row is either a
/// motorist or counted as set aside.
/// </summary>
/// <param name="Demand">The motorists. It starts on the hour before the first.</param>
/// <param name="SetAside">The rows that were not used.</param>
/// <param name="ColumnsRead">Says which columns were read.</param>
internal sealed record StaysFile(Demand Demand, SetAsideRows SetAside, string ColumnsRead)
{
    public string Summary
    {
        get
        {
            int used = Demand.Motorists.Count;
            int unused = SetAside.Total();
            string rows = Wording.Count(used + unused, "row");
            return $"{rows} = {Wording.Count(used, "driver")} + {unused} set aside ({SetAside.Describe()})";
        }
    }

    /// <exception cref="InputException">The file cannot be read, its columns cannot be found, or no row can be used.</exception>
    public static StaysFile Read(string path, DistrictFile file, StayColumns flags)
    {
        Table table = TableReader.Read(path);
        var layout = new StaysLayout(table, file.District, flags);
        var times = new TimeCells(layout.AllTimeCells(), flags.IsDayFirst, path);
        StaysFile stays = ReadRows(table, layout, times, file.Zone);
        if (stays.Demand.Motorists.Count == 0)
            throw new InputException($"{path}: no row can be used, with {stays.ColumnsRead}: {stays.Summary}");
        return stays;
    }

    private static StaysFile ReadRows(Table table, StaysLayout layout, TimeCells times, TimeZoneRules zone)
    {
        List<Stay> stays = [];
        int outsideDistrict = 0;
        int unreadableTime = 0;
        int notAfterArrival = 0;
        foreach (Row row in table.Rows)
        {
            if (layout.BayOf(row) is not { } bay)
            {
                outsideDistrict++;
                continue;
            }

            DateTimeOffset? arrival = times.Read(layout.ArrivalOf(row))?.InZone(zone);
            DateTimeOffset? departure = times.Read(layout.DepartureOf(row))?.InZone(zone);
            if (arrival is null || departure is null)
                unreadableTime++;
            else if (departure <= arrival)
                notAfterArrival++;
            else
                stays.Add(new Stay(bay, arrival.Value, departure.Value));
        }

        var setAside = new SetAsideRows(outsideDistrict, unreadableTime, notAfterArrival);
        return new StaysFile(ToDemand(stays), setAside, layout.Describe());
    }

    private static Demand ToDemand(List<Stay> stays)
    {
        DateTimeOffset first = stays.Count > 0 ? stays.Min(stay => stay.Arrival) : default;
        DateTimeOffset start = first.AddTicks(-(first.Ticks % TimeSpan.TicksPerHour));
        List<Motorist> motorists = [];
        foreach (Stay stay in stays.OrderBy(stay => stay.Arrival))
            motorists.Add(new Motorist(stay.Bay, stay.Arrival - start, stay.Departure - stay.Arrival));
        return new Demand(start, motorists) { IsRecorded = true };
    }

    private readonly record struct Stay(int Bay, DateTimeOffset Arrival, DateTimeOffset Departure);
}
