using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

/// <summary>
/// One run of today's <c>kerbside</c> as a process, with its two streams kept apart as a user's script has them.
/// </summary>
internal sealed record ToolProcess(int ExitCode, string Out, string Error)
{
    public static async Task<ToolProcess> RunAsync(params string[] arguments)
    {
        string dotnet = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet");
        string tool = Path.Combine(AppContext.BaseDirectory, "kerbside.dll");
        var start = new ProcessStartInfo(dotnet, [tool, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        using Process process = Process.Start(start)!;
        try
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync().WaitAsync(Wait.Patience);
            return new ToolProcess(process.ExitCode, await output, await errors);
        }
        finally
        {
            process.Kill();
        }
    }

    /// <summary>What a run that must succeed prints.</summary>
    public static async Task<string> OutputOfAsync(params string[] arguments)
    {
        ToolProcess run = await RunAsync(arguments);
        Assert.True(run.ExitCode == 0, $"kerbside {string.Join(' ', arguments)} exited with {run.ExitCode}: {run.Error}");
        return run.Out;
    }

    public static async Task<JsonNode> JsonOfAsync(params string[] arguments) => JsonNode.Parse(await OutputOfAsync(arguments))!;
}
