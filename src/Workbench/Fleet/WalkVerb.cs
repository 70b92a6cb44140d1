using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Domain.WalkTests;
using Kerbside.Platform.WalkTests;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Requests;

namespace Kerbside.Workbench.Fleet;

internal sealed class WalkVerb(Verb verb)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(15);

    private readonly Func<string> _cabinet = verb.Argument("CABINET", "Its id.");
    private readonly Func<string[]> _bays = verb.List("--bays", "ID", "Only these, in this order.");
    private readonly Func<long?> _waitSeconds = verb.Whole(
        "--wait",
        "SECONDS",
        $"How long each sensor has to answer; {WalkTest.UsualWaitSeconds} by default.",
        least: 1,
        most: WalkTest.LongestWaitSeconds
    );

    private readonly BrokerOptions _broker = new(verb);

    public static Verb Create()
    {
        var verb = new Verb(
            "walk",
            "Find crossed wires: cover each sensor of a running cabinet in turn, and be told which bay answered. "
                + "Exits 0 if all are right, 1 for faults, 2 if some were not tested, and 3 if it cannot begin.",
            "c1 --profile fleet/technician/profile.toml"
        );
        return verb.FailsWith(WalkTest.CannotRun).Does(new WalkVerb(verb).RunAsync);
    }

    private static SensorSight SightOf(SensorEntry entry) =>
        new(entry.Bay, entry.Address, EnumNames.Find<Occupancy>(entry.State) ?? Occupancy.Unknown, entry.Fault);

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        var wait = TimeSpan.FromSeconds(_waitSeconds() ?? WalkTest.UsualWaitSeconds);
        FleetAccess access = _broker.Read();
        await using RequestLine line = await RequestLine.OpenAsync(access, CommandNames.Sensors, _cabinet());

        SensorSight[] sensors = await LookAsync(line, CancellationToken.None);
        var test = new WalkTest(sensors, _bays(), access.File, wait, terminal.Say);
        terminal.Say("The cabinet takes a covered sensor for a car, so each is recorded as a short stay.");
        var runner = new WalkRunner(token => LookAsync(line, token), Interval, TimeProvider.System, terminal.Say);
        return await runner.RunAsync(test, cancel);
    }

    private async Task<SensorSight[]> LookAsync(RequestLine line, CancellationToken cancel)
    {
        Received<ResponseExcerpt> response = await line.AskAsync(_cabinet(), arguments: [], AnswerTimeout, cancel);
        if (response.Excerpt is not { Ok: true, Data: { } data })
            throw new InputException(Terminal.Plain($"{_cabinet()}: {response.Excerpt.Error}"));

        SensorsReport? report = Payload.Json.Read<SensorsReport>(data);
        if (report is null)
            throw new InputException($"{_cabinet()}: its answer to {CommandNames.Sensors} cannot be read");
        return [.. report.Sensors.Select(SightOf)];
    }
}
