using System.Net;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Pages;
using Kerbside.Workbench.Replay;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Stays;
using Kerbside.Workbench.Web;

namespace Kerbside.Workbench.Demo;

/// <summary><c>kerbside demo</c>: turns flags into a <see cref="DemoSession"/>, and fails if its cabinets disagree.</summary>
internal sealed class DemoVerb
{
    private const string BuiltInDistrict = "old-town.json";

    private const double SpeedInATerminal = 240;
    private const double SpeedWithMap = 30;
    private const double LeastSpeed = 0.01;
    private const double MostSpeed = 1e9;

    private const int UsualHours = 4;
    private const int HoursWithMap = 12;
    private const double LeastHours = 0.001;
    private const double MostHours = 10_000;

    private static readonly TimeSpan AfterLastRecordedArrival = TimeSpan.FromMinutes(1);

    private readonly Func<string?> _districtPath;
    private readonly StaysOptions _stays;
    private readonly Func<string?> _speed;
    private readonly Func<double?> _hours;
    private readonly Func<bool> _servesMap;
    private readonly Func<long?> _mapPort;
    private readonly Func<string?> _listen;
    private readonly Func<bool> _printsJson;

    private DemoVerb(Verb verb)
    {
        _districtPath = verb.Text("--district", "FILE", "By default, a small made-up one.");
        _stays = new StaysOptions(verb);
        _speed = verb.Text(
            "--speed",
            "N|max",
            $"Simulated seconds to the second. By default {SpeedInATerminal} in a terminal, {SpeedWithMap} with --map, "
                + "and otherwise max."
        );
        _hours = verb.Number(
            "--hours",
            "N",
            $"Simulated hours to run; by default {UsualHours}, {HoursWithMap} with --map, or all of --stays.",
            LeastHours,
            MostHours
        );
        _servesMap = verb.Flag("--map", "Also serve the live map and the driver's page on loopback.");
        _mapPort = verb.Whole("--port", "N", "The map's port; by default any free one.", 0, IPEndPoint.MaxPort);
        _listen = verb.Text("--listen", "HOST:PORT", "Where --map serves the driver's page; by default any free port.");
        _printsJson = verb.Flag("--json", "Print only the summary, as JSON.");
    }

    public static Verb Create()
    {
        var verb = new Verb(
            "demo",
            "Run a district's cabinets on simulated boards, with modelled drivers.",
            "--hours 3 --speed 240"
        );
        return verb.Does(new DemoVerb(verb).RunAsync);
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        // Beside JSON, nothing else may go to the standard output.
        Terminal view = _printsJson() ? new Terminal(terminal.Error, terminal.Error, IsInteractive: false) : terminal;
        DistrictFile file = ReadDistrict();
        double? speed = ReadSpeed(view);
        double? hours = _hours();
        StaysFile? stays = _stays.Read(file, terminal);
        TimeSpan length = hours is null ? UsualLength(stays) : TimeSpan.FromHours(hours.Value);
        Demand demand = stays?.Demand ?? DrawDemand(file, length);

        var session = new DemoSession(file, demand, new DemoPace(length, speed), view);
        DemoSummary summary = await session.RunAsync(ReadPages(), cancel);
        if (_printsJson())
            terminal.SayJson(summary with { SetAside = stays?.SetAside }, DemoJson.Default.DemoSummary);
        else
            Print(summary, Currency.Of(file.District.Tariff.Currency), stays, terminal);
        return summary.Agree ? 0 : Verb.UsualFailureCode;
    }

    private DistrictFile ReadDistrict()
    {
        if (_districtPath() is { } path)
            return DistrictLoader.Load(path);
        return DistrictLoader.Parse(Embedded.Read(BuiltInDistrict), BuiltInDistrict);
    }

    /// <summary>Null for as fast as it will go.</summary>
    private double? ReadSpeed(Terminal view)
    {
        string? text = _speed();
        if (text is null)
            return UsualSpeed(view);
        if (text.Equals("max", StringComparison.OrdinalIgnoreCase))
            return null;
        return Verb.ParseNumber("--speed", text, LeastSpeed, MostSpeed);
    }

    private double? UsualSpeed(Terminal view)
    {
        if (_servesMap())
            return SpeedWithMap;
        if (view.IsInteractive && _stays.Path is null)
            return SpeedInATerminal;
        return null;
    }

    private TimeSpan UsualLength(StaysFile? stays)
    {
        if (stays is not null)
            return stays.Demand.Motorists[^1].Arrival + AfterLastRecordedArrival;
        return TimeSpan.FromHours(_servesMap() ? HoursWithMap : UsualHours);
    }

    private DemoPages? ReadPages()
    {
        if (!_servesMap())
            return null;
        var map = ListenAddress.OnLoopback("--port", (int)(_mapPort() ?? 0));
        return new DemoPages(map, Driver: ListenAddress.Parse("--listen", _listen() ?? "127.0.0.1:0"));
    }

    private static Demand DrawDemand(DistrictFile file, TimeSpan length)
    {
        var random = new SeededRandom(file.District.Seed);
        return EverydayDemand.Draw(file, EverydayDemand.BusyOccupancy, length, EverydayDemand.HotSpotLifetime, random);
    }

    private static void Print(DemoSummary summary, Currency currency, StaysFile? stays, Terminal terminal)
    {
        string lowest = currency.Format(summary.MinPrice ?? 0);
        string highest = currency.Format(summary.MaxPrice ?? 0);
        string allAgree = summary.Cabinets == 1 ? "there is one cabinet" : $"all {summary.Cabinets} cabinets agree";
        string agreement = summary.Agree ? allAgree : "the cabinets DISAGREE";
        terminal.Say($"Drivers:     {summary.Drivers}, of whom {summary.TurnedAway} were turned away");
        terminal.Say($"Mean walk:   {summary.MeanWalkMetres} m");
        terminal.Say($"Price range: {lowest} to {highest} an hour");
        terminal.Say($"Messages:    {summary.Messages} published, {summary.Deliveries} delivered");
        if (stays is not null)
            terminal.Say($"Stays:       {stays.Summary}");
        terminal.Say($"Agreement:   {agreement}");
    }
}
