using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Excerpts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Requests;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet;

internal sealed class AskVerb(Verb verb)
{
    private const double DefaultTimeoutSeconds = 15;

    private readonly Func<string> _cabinet = verb.Argument("CABINET", $"Its id, a list such as c1,c2, or {FleetRequest.All}.");
    private readonly Func<string> _command = verb.Argument("COMMAND", ListCommands());
    private readonly Func<string[]> _arguments = verb.Arguments(
        "NAME=VALUE",
        "Its arguments, such as bay=101, bays=101,102 or seconds=600."
    );

    private readonly BrokerOptions _broker = new(verb);
    private readonly Func<double?> _timeoutSeconds = verb.Number(
        "--timeout",
        "SECONDS",
        $"How long to wait; {DefaultTimeoutSeconds} by default.",
        least: 0.1,
        most: 3600
    );

    private readonly Func<bool> _printsJson = verb.Flag("--json", "Print the response as it came, or a list of them.");
    private readonly Func<bool> _isAgreed = verb.Flag("--yes", "Do not ask before a change to several cabinets.");

    public static Verb Create()
    {
        var verb = new Verb(
            "ask",
            "Send a command to one cabinet or many, and print the answers.",
            "c1 explain bay=101 --profile fleet/technician/profile.toml"
        );
        return verb.Does(new AskVerb(verb).RunAsync);
    }

    private static string ListCommands() => $"{string.Join(", ", CommandNames.All.SkipLast(1))} or {CommandNames.All[^1]}.";

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        Dictionary<string, JsonElement> arguments = RequestArguments.Parse(_arguments());
        FleetAccess access = _broker.Read();
        var timeout = TimeSpan.FromSeconds(_timeoutSeconds() ?? DefaultTimeoutSeconds);
        var cells = new AnswerCells(ReadableClock.Of(access.File));
        if (await FleetRequest.FindSeveralAsync(_cabinet(), access, terminal.Remark) is not { } cabinets)
        {
            var request = new CabinetRequest(_cabinet(), _command(), arguments);
            return PrintOne(await request.SendAsync(access, timeout), cells, terminal);
        }

        string question = $"Send {_command()} to {Wording.Count(cabinets.Length, "cabinet")}?";
        if (CommandNames.Audited.Contains(_command()) && !_isAgreed() && terminal.Person?.Agrees(question) == false)
            throw new InputException("the answer was not yes, so nothing was sent");

        FleetAnswers all = await new FleetRequest(_command(), arguments).SendAsync(cabinets, access, timeout);
        if (_printsJson())
            terminal.SayJson(all, AnswersJson.Default.FleetAnswers);
        else
            new FleetAnswerPrinter(terminal, cells).Print(all.Answers);
        return all.Answers.All(answer => answer.Error is null) ? 0 : Verb.UsualFailureCode;
    }

    private int PrintOne(Received<ResponseExcerpt> response, AnswerCells cells, Terminal terminal)
    {
        ResponseExcerpt answer = response.Excerpt;
        if (_printsJson())
            terminal.Out.WriteLine(JsonOutput.Indented(response.Whole));
        else if (answer.Data is { } data)
            new AnswerPrinter(terminal, cells).Print(data);

        if (answer.Warning is not null)
            terminal.Remark($"kerbside: {_cabinet()}: warning: {answer.Warning}");
        if (answer.Ok != true)
            throw new InputException(Terminal.Plain($"{_cabinet()}: {answer.Error}"));
        if (CommandNames.Audited.Contains(_command()) && answer.Warning is null && !_printsJson())
            terminal.Remark($"{_cabinet()} has carried it out.");

        return 0;
    }
}
