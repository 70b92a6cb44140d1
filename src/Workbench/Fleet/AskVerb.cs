using System.Globalization;
using System.Text.Json.Nodes;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet;

internal static class AskVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "ask",
            "Send a command to a cabinet, and print its answer.",
            "c1 explain bay=101 --profile fleet/technician/profile.toml"
        );
        Func<string> cabinet = verb.Argument("CABINET", "Its id.");
        Func<string> command = verb.Argument(
            "COMMAND",
            "status, sensors, self-test, explain, peers, config, logs, log-level, identify, calibrate, close, open, override, "
                + "restart, audit or simulate."
        );
        Func<string[]> arguments = verb.Arguments("NAME=VALUE", "Its arguments, such as bay=101, bays=101,102 or seconds=600.");
        var broker = new BrokerOptions(verb);
        Func<double?> timeout = verb.Number("--timeout", "SECONDS", "How long to wait; 15 by default.", 0.1, 3600);
        Func<bool> json = verb.Flag("--json", "Print the response as it came.");
        return verb.Does(
            async (terminal, _) =>
            {
                var question = new Question(cabinet(), command(), Parse(arguments()));
                JsonObject answer = await question.AskAsync(broker.Read(), TimeSpan.FromSeconds(timeout() ?? 15));
                if (json())
                    terminal.Say(answer);
                else
                    JsonText.Print(answer["data"], terminal);
                return answer["ok"].Flag() == true
                    ? 0
                    : throw new InputException(Terminal.Plain($"{cabinet()}: {answer["error"].Text()}"));
            }
        );
    }

    private static JsonObject Parse(string[] arguments)
    {
        var json = new JsonObject();
        foreach (string argument in arguments)
        {
            if (argument.Split('=', 2) is not [var name, var value] || name.StartsWith('-'))
                throw new InputException($"'{argument}' is neither an option nor NAME=VALUE, such as bay=101");

            // An id stays text, so that 007 is not 7.
            json[name] =
                name == "bays" ? Json.List(value.Split(','))
                : name == "bay" ? value
                : bool.TryParse(value, out bool flag) ? flag
                : long.TryParse(value, CultureInfo.InvariantCulture, out long whole) ? whole
                : (JsonNode)value;
        }

        return json;
    }
}
