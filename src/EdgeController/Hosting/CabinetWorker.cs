using Kerbside.Controller.Logging;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Hosting;

/// <summary>
/// Runs the cabinet's loop on a thread of its own, until the host stops, a restart is asked for, or it crashes.
/// </summary>
internal sealed class CabinetWorker(
    WiredCabinet cabinet,
    SystemdReporter systemd,
    ILogger logger,
    IHostApplicationLifetime lifetime
) : BackgroundService
{
    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The host itself would exit with 0 after a worker's crash.</summary>
    public bool HasCrashed { get; private set; }

    /// <summary>The host says READY when this returns, so it waits for the first prices.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(CancellationToken.None);
        await _ready.Task;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await Task.Factory.StartNew(
                () => Run(stoppingToken),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            await cabinet.Loop.StopAsync();
            logger.Stopped();
        }
        catch (Exception error)
        {
            HasCrashed = true;
            logger.Crashed(error.ToString());
            cabinet.Loop.Abandon(error);
        }
        finally
        {
            _ready.TrySetResult();
            lifetime.StopApplication();
        }
    }

    private void Run(CancellationToken stopping)
    {
        using CancellationTokenRegistration wake = stopping.Register(cabinet.Inbox.Wake);
        cabinet.Loop.Step(wait: false);
        cabinet.Board.Start();
        while (!stopping.IsCancellationRequested && !cabinet.Loop.IsRestartAsked)
        {
            cabinet.Loop.Step(wait: true);
            if (cabinet.Loop.Cabinet.IsReady)
                _ready.TrySetResult();
            systemd.Report(cabinet.Loop.Cabinet, cabinet.Board);
        }
    }
}
