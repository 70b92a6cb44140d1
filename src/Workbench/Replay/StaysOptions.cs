using Kerbside.Domain.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Stays;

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

    public StaysOptions(Verb verb)
    {
        _path = verb.Text("--stays", "FILE", "Recorded stays: CSV with a bay, an arrival and a departure.");
        _dateOrder = verb.Choice("--dates", "How to read a date such as 03/04/2027.", DayFirst, MonthFirst);
        _bayColumn = verb.Text("--bay-column", "NAME", "The stays' bay ids.");
        _arrivalColumn = verb.Text("--arrival-column", "NAME", "Their arrivals.");
        _departureColumn = verb.Text("--departure-column", "NAME", "Their departures.");
    }

    public string? Path => _path();

    /// <summary>Reads the file, and says what was made of it. Null if none was given.</summary>
    public StaysFile? Read(DistrictFile district, Terminal terminal)
    {
        if (Path is null)
            return null;

        bool? isDayFirst = _dateOrder() is { } order ? order == DayFirst : null;
        var columns = new StayColumns(_bayColumn(), _arrivalColumn(), _departureColumn(), isDayFirst);
        var stays = StaysFile.Read(Path, district, columns);
        terminal.Remark($"{Path}: {stays.ColumnsRead}");
        terminal.Remark($"{Path}: {stays.Summary}");
        return stays;
    }
}
