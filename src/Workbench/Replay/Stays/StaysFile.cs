using System.Text.RegularExpressions;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Tables;
using Kerbside.Workbench.Tables.Formats;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>
/// A record of stays. Each stay is a motorist who wants that bay, so stays that overlap are all kept. Every row is either part of
/// a stay or counted as set aside.
/// </summary>
/// <param name="Demand">The motorists. It starts on the hour before the first.</param>
/// <param name="SetAside">The rows that were not used.</param>
/// <param name="ColumnsRead">Says which columns were read.</param>
internal sealed partial record StaysFile(Demand Demand, SetAsideRows SetAside, string ColumnsRead)
{
    /// <summary>What the user should know of how it was read.</summary>
    public IReadOnlyList<string> Remarks { get; private init; } = [];

    public string Summary
    {
        get
        {
            int used = Demand.Motorists.Count;
            int unused = SetAside.Total();
            string rows = Wording.Count((used * RowsInAStay) + unused, "row");
            string each = RowsInAStay == 1 ? "" : $" ({used * RowsInAStay} rows)";
            return $"{rows} = {Wording.Count(used, "driver")}{each} + {unused} set aside ({SetAside.Describe()})";
        }
    }

    private int RowsInAStay { get; init; }

    /// <exception cref="InputException">The file cannot be read, its columns cannot be found, or no row can be used.</exception>
    public static StaysFile Read(string path, DistrictFile file, StayColumns flags)
    {
        Table table = TableReader.Read(path, new LayerChoice(StayColumns.LayerFlag, flags.Layer, LayerName()));
        IStayRecord record = ChooseRecord(table, flags);
        var bays = new BayColumn(table, file.District, flags.Bay);
        var times = new TimeCells(record.TimeCells, flags.IsDayFirst, path);
        TimeZoneRules zone = record.IsInUtc ? TimeZoneRules.Utc : file.Zone;
        (List<Stay> found, SetAsideRows setAside) = record.Read(bays, cell => times.Read(cell)?.InZone(zone));
        string columns = $"bays from {table.Quoted(bays.Column)}, {record.Describe()}{(record.IsInUtc ? "; times are UTC" : "")}";
        var stays = new StaysFile(ToDemand(found), setAside, columns)
        {
            RowsInAStay = record.RowsInAStay,
            Remarks = [.. table.Remarks, .. WarnOfNoZone(path, file, record, times)],
        };
        if (found.Count == 0)
            throw new InputException($"{path}: no row can be used, with {stays.ColumnsRead}: {stays.Summary}");
        return stays;
    }

    private static IStayRecord ChooseRecord(Table table, StayColumns flags)
    {
        var arrivals = TimeColumn.OfArrivals(table, flags.Arrival);
        var departures = TimeColumn.OfDepartures(table, flags.Departure);
        var state = StateColumn.Choose(table, flags.State);
        if (arrivals is not null && departures is not null && flags.Time is null)
            return new StayList(table, arrivals, departures, state);

        bool isListByFlags = flags.Arrival is not null || flags.Departure is not null;
        if (!isListByFlags && state is not null && TimeColumn.OfEvents(table, flags.Time) is { } times)
            return new EventLog(table, times, state);

        string missing = arrivals is null ? "arrival" : "departure";
        throw table.MissingColumn(
            flags.Time is null
                ? $"no {missing} column was found; name it with --{missing}-column. "
                    + $"For a log of events, give --time-column and {StateColumn.Flag}"
                : $"--time-column is for a log of events, which needs {StateColumn.Flag} and no arrivals or departures"
        );
    }

    private static IEnumerable<string> WarnOfNoZone(string path, DistrictFile file, IStayRecord record, TimeCells times)
    {
        if (file.District.Tariff.TimeZone is not null)
            yield break;
        if (record.IsInUtc || record.TimeCells.Any(cell => times.Read(cell)?.Offset is not null))
        {
            yield return $"Warning: {path} has exact times, but the district has no timeZone, so times of day may be wrong. "
                + "Import it with --time-zone, or set tariff.timeZone.";
        }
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

    [GeneratedRegex("stay|session|event|transaction|occup")]
    private static partial Regex LayerName();
}
