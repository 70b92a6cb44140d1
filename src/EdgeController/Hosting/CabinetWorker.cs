using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Running;
using Kerbside.Domain.Bays;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace Kerbside.Controller.Hosting;

/// <summary>Runs the cabinet on a thread of its own, and tells systemd how it is doing.</summary>
internal sealed class CabinetWorker(
    CabinetRunner runner,
    Journal journal,
    ISystemdNotifier systemd,
    IHostApplicationLifetime lifetime
) : BackgroundService
{
    private static readonly TimeSpan NotifyEvery = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string? _status;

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
            runner.Exit = runner.IsRestartAsked ? "restart command" : runner.Exit;
            await runner.DisposeAsync();
            journal.Info("stopped");
        }
        catch (Exception error)
        {
            HasCrashed = true;
            journal.Error($"crashed: {error}");
            runner.Abandon(error);
        }
        finally
        {
            _ready.TrySetResult();
            lifetime.StopApplication();
        }
    }

    private void Run(CancellationToken stopping)
    {
        using CancellationTokenRegistration wake = stopping.Register(() => runner.Inbox.Post(new Input.BoardChange()));
        runner.Step(wait: false);
        runner.Board.Start();
        long notifiedAt = 0;
        while (!stopping.IsCancellationRequested && !runner.IsRestartAsked)
        {
            runner.Step(wait: true);
            if (runner.IsReady)
                _ready.TrySetResult();
            if (!systemd.IsEnabled || TimeProvider.System.GetElapsedTime(notifiedAt) < NotifyEvery * 0.9)
                continue;
            notifiedAt = TimeProvider.System.GetTimestamp();
            Notify();
        }
    }

    /// <summary>Called from the pricing loop, so the watchdog starves if either that or sensing stalls.</summary>
    private void Notify()
    {
        if (runner.Board.IsAdvancing)
            systemd.Notify(new ServiceState("WATCHDOG=1"));
        int[] prices = [.. runner.Cabinet.Bays.All.Select(bay => bay.Posted?.MinorUnits).OfType<int>()];
        Currency currency = runner.Cabinet.Bays.Currency;
        string status =
            $"{prices.Length} of {runner.Cabinet.Bays.All.Count} bays free"
            + (prices.Length > 0 ? $" at {currency.Format(prices.Min())} to {currency.Format(prices.Max())}" : "")
            + (runner.Cabinet.IsConnected ? "; connected; " : "; no broker; ")
            + (
                runner.Faults is [var first, ..]
                    ? $"{runner.Faults.Count} fault(s): {first}".ReplaceLineEndings(" ")
                    : "no faults"
            );
        if (status != _status)
            systemd.Notify(new ServiceState($"STATUS={_status = status}"));
    }
}
