using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Kerbside.Links;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>A process that a test has started, with all that it has printed.</summary>
internal sealed class Child : IDisposable
{
    private readonly ConcurrentQueue<string> _lines = new();

    public Child(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        Process = Process.Start(start)!;
        Process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        Process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public string Output => string.Join('\n', _lines);

    /// <summary>The daemon beside these tests, or the published one that KERBSIDED names.</summary>
    public static Child Daemon(IEnumerable<string> arguments, params (string, string)[] environment) =>
        Environment.GetEnvironmentVariable("KERBSIDED") is { } published
            ? new Child(published, arguments, environment)
            : Managed("kerbsided", arguments, environment);

    public static Child Managed(string name, IEnumerable<string> arguments, params (string, string)[] environment) =>
        new(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"),
            [Path.Combine(AppContext.BaseDirectory, $"{name}.dll"), .. arguments],
            environment
        );

    public static Child Cabinet(string district, string cabinet, BrokerAddress broker, string state, params string[] more) =>
        Daemon(["--district", district, "--cabinet", cabinet, "--broker", $"{broker}", "--state", state, "--simulate", .. more]);

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {Process.Id}"]);
        kill.WaitForExit();
    }

    public async Task<int> ExitAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return Process.ExitCode;
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
    }
}
