using System.Text.Json.Nodes;
using Kerbside.Workbench;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>One run of <c>kerbside</c>, in this process.</summary>
internal sealed record Tool(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded.Out)!;

    public Tool Succeeded => ExitCode == 0 ? this : throw new InvalidOperationException($"kerbside failed: {Error}{Out}");

    public static Task<Tool> RunAsync(params string[] arguments) => RunAsync(arguments, new StringWriter(), default);

    public static async Task<Tool> RunAsync(string[] arguments, StringWriter output, CancellationToken cancel)
    {
        using var errors = new StringWriter();
        int code = await Cli.RunAsync(arguments, new Terminal(output, errors, IsInteractive: false), cancel);
        return new Tool(code, output.ToString(), errors.ToString());
    }

    /// <summary>What a run that must fail says about it.</summary>
    public static async Task<string> ComplaintAsync(params string[] arguments) =>
        await RunAsync(arguments) is { ExitCode: not 0, Error: var error } && !error.Contains("   at ")
            ? error
            : throw new InvalidOperationException($"kerbside {string.Join(' ', arguments)} did not fail cleanly");
}
