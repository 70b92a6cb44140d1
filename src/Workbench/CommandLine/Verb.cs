using System.CommandLine;
using System.Globalization;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Command = System.CommandLine.Command;

namespace Kerbside.Workbench.CommandLine;

/// <summary>One of the tool's commands. Declaring an option gives a function that reads it once the command runs.</summary>
internal sealed class Verb(string name, string description, string example)
{
    private ParseResult? _given;
    private Func<Terminal, CancellationToken, Task<int>>? _action;

    public Command Command { get; } = new(name, description);

    public int FailureCode { get; private set; } = 1;

    public string Example => $"kerbside {name} {example}";

    /// <summary>The command as it was given.</summary>
    public string Typed => $"kerbside {string.Join(' ', _given!.Tokens.Select(token => token.Value))}";

    public Func<string> Argument(string value, string help) => Add(new Argument<string>(value) { Description = help });

    public Func<string?> OptionalArgument(string value, string help) =>
        Add(new Argument<string?>(value) { Description = help, Arity = ArgumentArity.ZeroOrOne });

    public Func<string[]> Arguments(string value, string help) =>
        Add(new Argument<string[]>(value) { Description = help, Arity = ArgumentArity.ZeroOrMore });

    public Func<string> Required(string flag, string value, string help) =>
        Add(
            new Option<string>(flag)
            {
                HelpName = value,
                Description = help,
                Required = true,
            }
        );

    public Func<string?> Text(string flag, string value, string help) =>
        Add(new Option<string?>(flag) { HelpName = value, Description = help });

    /// <summary>Values after commas; the flag may also be repeated.</summary>
    public Func<string[]> List(string flag, string value, string help)
    {
        Func<string[]> read = Repeated(flag, $"{value},{value}", help);
        return () =>
            [
                .. read()
                    .SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)),
            ];
    }

    public Func<string[]> Repeated(string flag, string value, string help) =>
        Add(new Option<string[]>(flag) { HelpName = value, Description = help });

    public Func<bool> Flag(string flag, string help) => Add(new Option<bool>(flag) { Description = help });

    public Func<double?> Number(string flag, string value, string help, double least, double most)
    {
        Func<string?> read = Text(flag, value, help);
        return () => read() is { } text ? ParseNumber(flag, text, least, most) : null;
    }

    public Func<long?> Whole(string flag, string value, string help, long least, long most)
    {
        Func<string?> read = Text(flag, value, help);
        return () =>
            read() is not { } text ? null
            : long.TryParse(text, CultureInfo.InvariantCulture, out long whole) && whole >= least && whole <= most ? whole
            : throw new InputException($"{flag}: '{text}' is not a whole number from {least} to {most}");
    }

    public Func<string?> Choice(string flag, string help, params string[] choices)
    {
        Func<string?> read = Text(flag, string.Join('|', choices), help);
        return () =>
            read() is not { } text
                ? null
                : choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
                    ?? throw new InputException($"{flag}: unknown value '{text}'; choose from {string.Join(", ", choices)}");
    }

    public static double ParseNumber(string flag, string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && number >= least
        && number <= most
            ? number
            : throw new InputException($"{flag}: '{text}' is not a number from {least} to {most}");

    /// <summary>For a command whose exit code 1 means something else.</summary>
    public Verb FailsWith(int exitCode)
    {
        FailureCode = exitCode;
        return this;
    }

    public Verb Does(Func<Terminal, CancellationToken, Task<int>> action)
    {
        _action = action;
        return this;
    }

    public Verb Does(Action<Terminal> action) =>
        Does(
            (terminal, _) =>
            {
                action(terminal);
                return Task.FromResult(0);
            }
        );

    public Command Bind(Terminal terminal)
    {
        Command.SetAction(
            (given, cancel) =>
            {
                _given = given;

                // On a thread of its own, so that Ctrl-C is heard during a long calculation too.
                return Task.Run(() =>
                    CommandGuard.RunAsync("kerbside", terminal.Error, () => _action!(terminal, cancel), FailureCode)
                );
            }
        );
        return Command;
    }

    private Func<T> Add<T>(Option<T> option)
    {
        Command.Add(option);
        return () => _given!.GetValue(option)!;
    }

    private Func<T> Add<T>(Argument<T> argument)
    {
        Command.Add(argument);
        return () => _given!.GetValue(argument)!;
    }
}
