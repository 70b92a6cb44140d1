using System.Runtime.InteropServices;
using Kerbside.Controller.Brokers;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Simulation;
using Kerbside.Protocol;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Hosting;

/// <summary>The composition root of <c>kerbsided</c>.</summary>
internal static class Daemon
{
    /// <summary>Runs until it is stopped, and returns the exit code.</summary>
    /// <param name="overrides">The flags and the environment.</param>
    /// <param name="parked">Bays of a simulated board that have a car from the start.</param>
    public static async Task<int> RunAsync(Overrides overrides, string[] parked)
    {
        // AddSystemd() goes by the name of the parent process, which the unit's sandbox hides.
        var systemd = new SystemdNotifier();

        // .NET will not handle a signal that was ignored when the process began, as nohup leaves SIGHUP.
        if (!OperatingSystem.IsWindows())
            SetSignalHandler(signal: 1, handler: 0);
        while (true)
        {
            Settings settings = SettingsReader.Read(overrides, isStarting: true);
            if (
                parked.FirstOrDefault(bay => !settings.Simulate || !settings.Wiring.Sensors.Any(sensor => sensor.Bay == bay)) is
                { } stray
            )
            {
                throw new InputException($"--parked: '{stray}' is not a bay of a simulated board");
            }

            await using HostedBroker? broker = settings.Host is { } hosted
                ? await HostedBroker.StartAsync(hosted, new Topics(settings.District.District.Id))
                : null;

            using ILoggerFactory logging = CreateLogging(settings);
            var journal = new Journal(logging.CreateLogger("kerbsided"), TimeProvider.System);
            IPorts ports = OpenPorts(settings, journal.Info);
            Array.ForEach(parked, bay => ((SimulatedBoard)ports).Park(bay, occupied: true));
            var runner = new CabinetRunner(
                settings,
                ports,
                new SqliteStore(settings.StateFolder!, new StoreBounds()),
                journal,
                TimeProvider.System
            );
            int exitCode = await HostAsync(runner, journal, systemd);

            // Under systemd a restart is a new process. Anywhere else, nobody would start one.
            if (exitCode != 0 || !runner.IsRestartAsked || systemd.IsEnabled)
                return exitCode;
        }
    }

    /// <summary>Runs one cabinet until it is stopped, is asked to restart, or crashes. Returns the exit code.</summary>
    public static async Task<int> HostAsync(CabinetRunner runner, Journal journal, SystemdNotifier systemd)
    {
        using IHost host = BuildHost(runner, journal, systemd);
        using PosixSignalRegistration reload = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            runner.Inbox.Post(new Input.Reload());
        });
        await host.StartAsync();
        await host.WaitForShutdownAsync();
        return host.Services.GetServices<IHostedService>().OfType<CabinetWorker>().Single().HasCrashed ? 70 : 0;
    }

    public static IPorts OpenPorts(Settings settings, Action<string> log) =>
        settings.Simulate ? new SimulatedBoard(settings.Wiring) : new LinuxPorts(settings.GpioChip, log);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalHandler(int signal, nint handler);

    private static ILoggerFactory CreateLogging(Settings settings) =>
        LoggerFactory.Create(logging =>
        {
            logging.SetMinimumLevel(settings.LogLevel);
            if (Environment.GetEnvironmentVariable("JOURNAL_STREAM") is null)
                logging.AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "HH:mm:ss "));
            else
                logging.AddSystemdConsole();
        });

    private static IHost BuildHost(CabinetRunner runner, Journal journal, SystemdNotifier systemd)
    {
        // The default builder would watch the working directory, which under systemd is the whole file system.
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder
            .Services.AddSingleton<ISystemdNotifier>(systemd)
            .AddSingleton(runner)
            .AddSingleton(journal)
            .AddHostedService<CabinetWorker>();
        if (systemd.IsEnabled && OperatingSystem.IsLinux())
            builder.Services.AddSingleton<IHostLifetime, SystemdLifetime>();
        return builder.Build();
    }
}
