using Kerbside.Domain.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay;

/// <summary>The options of a command that reads a stays file.</summary>
internal sealed class StaysOptions(Verb verb)
{
    private readonly Func<string?> _path = verb.Text(
        "--stays",
        "FILE",
        "Recorded stays: CSV with a bay, an arrival and a departure."
    );
    private readonly Func<string?> _dates = verb.Choice(
        "--dates",
        "How to read a date such as 03/04/2027.",
        "day-first",
        "month-first"
    );
    private readonly Func<string?> _bay = verb.Text("--bay-column", "NAME", "The stays' bay ids.");
    private readonly Func<string?> _arrival = verb.Text("--arrival-column", "NAME", "Their arrivals.");
    private readonly Func<string?> _departure = verb.Text("--departure-column", "NAME", "Their departures.");

    public string? Path => _path();

    public StaysFile? Read(DistrictFile district, Terminal terminal)
    {
        if (Path is null)
            return null;
        var stays = StaysFile.Read(
            Path,
            district,
            new StayColumns(_bay(), _arrival(), _departure(), _dates() is { } order ? order == "day-first" : null)
        );
        terminal.Remark($"{Path}: {stays.Choice}");
        terminal.Remark($"{Path}: {stays.Summary}");
        return stays;
    }
}
