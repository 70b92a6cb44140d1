using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Stays;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Replay;

/// <summary>The options of a command that reads a stays file.</summary>
internal sealed class StaysOptions
{
    private const string DayFirst = "day-first";
    private const string MonthFirst = "month-first";

    private readonly Func<string?> _path;
    private readonly Func<string?> _dateOrder;
    private readonly Func<string?> _bayColumn;
    private readonly Func<string?> _arrivalColumn;
    private readonly Func<string?> _departureColumn;
    private readonly Func<string?> _timeColumn;
    private readonly Func<string?> _stateColumn;
    private readonly Func<string?> _layer;
    private readonly Func<string?> _from;
    private readonly Func<string?> _to;

    public StaysOptions(Verb verb)
    {
        _path = verb.Text("--stays", "FILE", "Recorded stays, or a log of events, as CSV, .xlsx or JSON.");
        _dateOrder = verb.Choice("--dates", "How to read a date such as 03/04/2027.", DayFirst, MonthFirst);
        _bayColumn = verb.Text("--bay-column", "NAME", "The stays' bay ids.");
        _arrivalColumn = verb.Text("--arrival-column", "NAME", "Their arrivals.");
        _departureColumn = verb.Text("--departure-column", "NAME", "Their departures.");
        _timeColumn = verb.Text("--time-column", "NAME", "In a log, the events' times.");
        _stateColumn = verb.Text(StateColumn.Flag, "NAME", $"Whether a vehicle is present, or '{StateColumn.None}'.");
        _layer = verb.Text(StayColumns.LayerFlag, "NAME", "The stays' sheet, or file in a zip.");
        _from = verb.Text("--from", "TIME", $"Only the stays that begin from then on. A date, or {TimeArgument.Help}");
        _to = verb.Text("--to", "TIME", "Only the stays that begin before then.");
    }

    public string? Path => _path();

    /// <summary>Reads the file, and says what was made of it. Null if none was given.</summary>
    public StaysFile? Read(DistrictFile district, Terminal terminal)
    {
        if (Path is null)
            return null;

        bool? isDayFirst = _dateOrder() is { } order ? order == DayFirst : null;
        var columns = new StayColumns(_bayColumn(), _arrivalColumn(), _departureColumn(), isDayFirst)
        {
            Layer = _layer(),
            State = _stateColumn(),
            Time = _timeColumn(),
        };
        var stays = StaysFile.Read(Path, district, columns);
        foreach (string remark in stays.Remarks)
            terminal.Remark(remark);
        terminal.Remark($"{Path}: {stays.ColumnsRead}");
        terminal.Remark($"{Path}: {stays.Summary}");
        return _from() is null && _to() is null ? stays : Select(stays, district.Zone, terminal);
    }

    private StaysFile Select(StaysFile stays, TimeZoneRules zone, Terminal terminal)
    {
        DateTimeOffset? from = _from() is { } start ? TimeArgument.ParseDateOrTime("--from", start, zone) : null;
        DateTimeOffset? to = _to() is { } end ? TimeArgument.ParseDateOrTime("--to", end, zone) : null;
        Demand selected = stays.Demand.Between(from, to);
        if (selected.Motorists.Count == 0)
            throw new InputException($"{Path}: no stay begins within --from and --to");

        terminal.Remark($"{Path}: --from and --to keep {Wording.Count(selected.Motorists.Count, "driver")}");
        return stays with { Demand = selected };
    }
}
