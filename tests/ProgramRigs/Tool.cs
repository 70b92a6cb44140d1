using System.Text.Json.Nodes;
using Kerbside.Workbench;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>One run of <c>kerbside</c>, in this process.</summary>
internal sealed record Tool(int ExitCode, string Out, string Error)
{
    private const string StackFrame = "   at ";

    /// <summary>The output of a run that must have succeeded.</summary>
    public JsonNode Json => JsonNode.Parse(Succeeded.Out)!;

    /// <summary>This run, which must have succeeded.</summary>
    public Tool Succeeded
    {
        get
        {
            if (ExitCode != 0)
                throw new InvalidOperationException($"kerbside failed: {Error}{Out}");
            return this;
        }
    }

    public static Task<Tool> RunAsync(params string[] arguments) => RunAsync(arguments, new StringWriter(), default);

    /// <summary>A run on a terminal, at which somebody types this answer. What they are shown is in its errors.</summary>
    public static Task<Tool> AnswerAsync(string typed, params string[] arguments) =>
        RunAsync(arguments, new StringWriter(), stop: default, typed);

    public static async Task<Tool> RunAsync(string[] arguments, StringWriter output, CancellationToken stop, string? typed = null)
    {
        using var errors = new StringWriter();
        Person? person = typed is null ? null : new Person(new StringReader(typed), errors);
        var terminal = new Terminal(output, errors, IsInteractive: false) { Person = person };
        int exitCode = await Cli.RunAsync(arguments, terminal, stop);
        return new Tool(exitCode, output.ToString(), errors.ToString());
    }

    /// <summary>What a run that must fail says about it.</summary>
    public static async Task<string> ComplaintAsync(params string[] arguments)
    {
        Tool run = await RunAsync(arguments);
        if (run.ExitCode == 0 || run.Error.Contains(StackFrame))
            throw new InvalidOperationException($"kerbside {string.Join(' ', arguments)} did not fail cleanly");
        return run.Error;
    }
}
