using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Excerpts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Requests;

namespace Kerbside.Workbench.Fleet;

internal sealed class AskVerb(Verb verb)
{
    private const double DefaultTimeoutSeconds = 15;

    private readonly Func<string> _cabinet = verb.Argument("CABINET", "Its id.");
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

    private readonly Func<bool> _printsJson = verb.Flag("--json", "Print the response as it came.");

    public static Verb Create()
    {
        var verb = new Verb(
            "ask",
            "Send a command to a cabinet, and print its answer.",
            "c1 explain bay=101 --profile fleet/technician/profile.toml"
        );
        return verb.Does(new AskVerb(verb).RunAsync);
    }

    private static string ListCommands() => $"{string.Join(", ", CommandNames.All.SkipLast(1))} or {CommandNames.All[^1]}.";

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        var request = new CabinetRequest(_cabinet(), _command(), RequestArguments.Parse(_arguments()));
        FleetAccess access = _broker.Read();
        var timeout = TimeSpan.FromSeconds(_timeoutSeconds() ?? DefaultTimeoutSeconds);
        Received<ResponseExcerpt> response = await request.SendAsync(access, timeout);

        ResponseExcerpt answer = response.Excerpt;
        if (_printsJson())
            terminal.Out.WriteLine(JsonOutput.Indented(response.Whole));
        else if (answer.Data is { } data)
            new AnswerPrinter(terminal).Print(data);

        if (answer.Warning is not null)
            terminal.Remark($"kerbside: {_cabinet()}: warning: {answer.Warning}");
        if (answer.Ok != true)
            throw new InputException(Terminal.Plain($"{_cabinet()}: {answer.Error}"));

        return 0;
    }
}
