using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>What flags say about a stays file, in place of what would be found.</summary>
internal sealed record StayColumns(string? Bay = null, string? Arrival = null, string? Departure = null, bool? IsDayFirst = null);

/// <summary>A record of stays. Each row is a driver who wants that bay, so rows that overlap are all kept.</summary>
/// <param name="Demand">The drivers. It starts on the hour before the first.</param>
/// <param name="SetAside">How many rows were not used, by reason.</param>
/// <param name="Choice">Which columns were read.</param>
internal sealed partial record StaysFile(Demand Demand, Dictionary<string, int> SetAside, string Choice)
{
    public const string Outside = "bay outside the district";
    public const string Unreadable = "time cannot be read";
    public const string Backwards = "does not depart after it arrives";

    public string Summary =>
        $"{Demand.Drivers.Count + SetAside.Values.Sum()} rows = {Demand.Drivers.Count} drivers + {SetAside.Values.Sum()} set aside "
        + $"({string.Join("; ", SetAside.Select(reason => $"{reason.Key}: {reason.Value}"))})";

    public JsonObject SetAsideJson() =>
        new()
        {
            ["outsideDistrict"] = SetAside[Outside],
            ["unreadableTime"] = SetAside[Unreadable],
            ["notAfterArrival"] = SetAside[Backwards],
        };

    public static StaysFile Read(string path, DistrictFile file, StayColumns flags)
    {
        Table table = TableReader.Read(path);
        int arrival = Choose(table, flags.Arrival, "--arrival-column", ArrivalName(), HasTimes);
        int departure = Choose(table, flags.Departure, "--departure-column", DepartureName(), HasTimes);
        int bay = Choose(table, flags.Bay, "--bay-column", BayName(), column =>
            table.Rows.Count(row => FindBay(row[column]) is not null)
        );
        (Func<Row, string> arrivalOf, Func<Row, string> departureOf) = (
            WithDate(table, arrival, ArrivalName()),
            WithDate(table, departure, DepartureName())
        );
        var times = new TimeCells(
            table.Rows.SelectMany(row => new[] { arrivalOf(row), departureOf(row) }),
            flags.IsDayFirst,
            path
        );

        var setAside = new Dictionary<string, int>
        {
            [Outside] = 0,
            [Unreadable] = 0,
            [Backwards] = 0,
        };
        List<(int Bay, DateTimeOffset From, DateTimeOffset To)> stays = [];
        foreach (Row row in table.Rows)
        {
            if (FindBay(row[bay]) is not { } wanted)
                setAside[Outside]++;
            else if ((Instant(arrivalOf(row)), Instant(departureOf(row))) is not ({ } from, { } to))
                setAside[Unreadable]++;
            else if (to <= from)
                setAside[Backwards]++;
            else
                stays.Add((wanted, from, to));
        }

        DateTimeOffset first = stays.Count > 0 ? stays.Min(stay => stay.From) : default;
        DateTimeOffset start = first.AddTicks(-(first.Ticks % TimeSpan.TicksPerHour));
        var read = new StaysFile(
            new Demand(
                start,
                [.. stays.OrderBy(stay => stay.From).Select(stay => new Driver(stay.Bay, stay.From - start, stay.To - stay.From))]
            ),
            setAside,
            $"bays from '{table.Columns[bay]}', arrivals from '{table.Columns[arrival]}', departures from '{table.Columns[departure]}'"
        );
        return stays.Count > 0
            ? read
            : throw new InputException($"{path}: no row can be used, with {read.Choice}: {read.Summary}");

        // A program that took the ids for numbers may have written 104 as 104.0.
        int? FindBay(string cell) =>
            file.District.FindBay(cell)
            ?? (!cell.All(char.IsAsciiDigit) && CellText.ParseNumber(cell) is { } number ? file.District.FindBay($"{number}") : null);

        int HasTimes(int column) =>
            table.MostCells(column, cell => cell.Contains(':')) ? 2
            : table.MostCells(column, cell => cell.Count(char.IsAsciiDigit) > 4) ? 1
            : 0;

        DateTimeOffset? Instant(string cell) =>
            times.Read(cell) is var (clock, offset)
                ? new DateTimeOffset(
                    clock.Ticks,
                    offset ?? file.Zone.GetUtcOffset(DateTime.SpecifyKind(clock, DateTimeKind.Unspecified))
                )
                : null;
    }

    private static int Choose(Table table, string? named, string flag, Regex name, Func<int, int> score) =>
        named is not null
            ? table.ColumnNamed(named, flag)
            : table.ColumnsWhere(name.IsMatch).Cast<int?>().MaxBy(column => score(column!.Value))
                ?? throw table.MissingColumn($"no {flag[2..].Replace('-', ' ')} was found; name it with {flag}");

    /// <summary>Some files keep the date in a column of its own.</summary>
    private static Func<Row, string> WithDate(Table table, int column, Regex name)
    {
        int? date = table
            .ColumnsWhere(key => key.Contains("date", StringComparison.Ordinal) || key == "day")
            .Where(other => other != column)
            .Cast<int?>()
            .MaxBy(other => name.IsMatch(CellText.Normalize(table.Columns[other!.Value])));
        return date is { } day && table.MostCells(column, TimeCells.IsTimeOfDay)
            ? row => $"{row[day]} {row[column]}"
            : row => row[column];
    }

    [GeneratedRegex("bay|space|spot|stall|meter|marker|post|kerbside|device|sensor|id$")]
    private static partial Regex BayName();

    [GeneratedRegex("arriv|start|begin|entry|^from|^(time|check)?in(time)?$")]
    private static partial Regex ArrivalName();

    [GeneratedRegex(
        "depart|^(session|park|parking|stay|time)?end|finish|exit|leave|left|stop|until|^to(time)?$|^(time|check)?out(time)?$"
    )]
    private static partial Regex DepartureName();
}
