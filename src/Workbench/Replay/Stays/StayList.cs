using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>A table with a row for each stay. A sensor's record may have one for each time that its bay was empty, too.</summary>
internal sealed class StayList(Table table, TimeColumn arrivals, TimeColumn departures, StateColumn? state) : IStayRecord
{
    public int RowsInAStay => 1;

    public bool IsInUtc => arrivals.IsInUtc && departures.IsInUtc;

    public IEnumerable<string> TimeCells => table.Rows.SelectMany(row => new[] { arrivals.CellOf(row), departures.CellOf(row) });

    public string Describe()
    {
        string times = $"arrivals from {table.Quoted(arrivals.Time)}, departures from {table.Quoted(departures.Time)}";
        return state is null ? times : $"{times}, vacancies from {table.Quoted(state.Column)} ({StateColumn.Flag} changes that)";
    }

    public (List<Stay> Stays, SetAsideRows SetAside) Read(BayColumn bays, Func<string, DateTimeOffset?> readTime)
    {
        List<Stay> stays = [];
        int outsideDistrict = 0;
        int noVehicle = 0;
        int unreadableTime = 0;
        int notAfterArrival = 0;
        foreach (Row row in table.Rows)
        {
            if (bays.Read(row) is not { } bay)
                outsideDistrict++;
            else if (state?.SaysNoStay(row) == true)
                noVehicle++;
            else if (readTime(arrivals.CellOf(row)) is not { } arrival || readTime(departures.CellOf(row)) is not { } departure)
                unreadableTime++;
            else if (departure <= arrival)
                notAfterArrival++;
            else
                stays.Add(new Stay(bay, arrival, departure));
        }

        return (stays, new SetAsideRows(outsideDistrict, unreadableTime, notAfterArrival) { NoVehicle = noVehicle });
    }
}
