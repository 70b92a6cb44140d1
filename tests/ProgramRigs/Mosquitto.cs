using Kerbside.Links;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>A real Mosquitto on loopback.</summary>
internal sealed class Mosquitto(int port) : IDisposable
{
    private readonly Scratch _scratch = new();
    private Child? _process;

    public BrokerAddress Address { get; } = Ports.Plain(port);

    public string Database => _scratch["mosquitto.db"];

    public static Task<Mosquitto> StartOrSkipAsync(params string[] settings)
    {
        Needs.Program("mosquitto");
        return StartAsync(settings);
    }

    public static async Task<Mosquitto> StartAsync(params string[] settings)
    {
        var broker = new Mosquitto(Ports.Next());
        string[] usual =
        [
            $"listener {broker.Address.Port} 127.0.0.1",
            "allow_anonymous true",
            "set_tcp_nodelay true",
            $"persistence_location {broker._scratch.Folder}/",
        ];
        await broker.StartWithAsync(string.Join('\n', [.. usual, .. settings]));
        return broker;
    }

    public Task StartWithAsync(string config)
    {
        // Run by root, it would otherwise become a user who cannot read the test's files.
        _scratch.Write("mosquitto.conf", $"user {Environment.UserName}\n{config}\n");
        return ResumeAsync();
    }

    public async Task ResumeAsync()
    {
        Child process = _process = new Child(Checkout.FindProgram("mosquitto")!, ["-c", _scratch["mosquitto.conf"]]);
        await Wait.Until(() =>
            process.Output.Contains(" running") || (process.Process.HasExited ? throw new IOException(process.Output) : false)
        );
    }

    /// <summary>A clean stop, in which a broker with persistence saves its state.</summary>
    public async Task StopAsync()
    {
        _process!.Signal("TERM");
        await _process.ExitAsync();
    }

    public void Kill() => _process?.Dispose();

    public void Dispose()
    {
        Kill();
        _scratch.Dispose();
    }
}
