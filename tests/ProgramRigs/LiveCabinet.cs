using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.Rigs;
using Microsoft.Extensions.Logging.Abstractions;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>A whole cabinet on a simulated board, running on a thread of this process.</summary>
internal sealed class LiveCabinet : IAsyncDisposable
{
    private readonly Task _running;
    private volatile bool _isStopping;

    public LiveCabinet(
        Settings settings,
        IStore? store = null,
        TimeProvider? time = null,
        Func<SimulatedBoard, IPorts>? ports = null
    )
    {
        Street = new SimulatedBoard(settings.Wiring);
        Journal = new Journal(NullLogger.Instance, time ??= TimeProvider.System);
        Runner = new CabinetRunner(settings, ports?.Invoke(Street) ?? Street, store ?? new MemoryStore(), Journal, time, plan =>
            plan with
            {
                PingEvery = TimeSpan.FromSeconds(1),
                PingsBeforeReturn = 2,
                Deadline = TimeSpan.FromSeconds(4),
            }
        );
        Runner.Board.Start();
        _running = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    public SimulatedBoard Street { get; }

    public Journal Journal { get; }

    public CabinetRunner Runner { get; }

    public bool IsConnected => Runner.Cabinet.IsConnected;

    public string Lcd => string.Join('\n', Street.Read(0));

    public string Log => Json.Write(Journal.Recent(Journal.KeptLines));

    public static Settings SettingsOf(District district, string cabinet, params BrokerAddress[] brokers)
    {
        var file = DistrictLoader.From(district);
        return new Settings(file, cabinet, BoardWiring.ContactsAndLcd(file.BaysOf(cabinet)), new BrokerSettings(brokers))
        {
            Simulate = true,
        };
    }

    public static LiveCabinet Of(string cabinet, params BrokerAddress[] brokers) =>
        new(SettingsOf(Towns.Street(), cabinet, brokers));

    /// <summary>Waits until all are connected, have one digest, and see exactly these bays taken.</summary>
    public static Task AgreeAsync(LiveCabinet[] cabinets, params int[] takenIds) =>
        Wait.Until(
            () =>
                cabinets.All(cabinet =>
                    cabinet.IsConnected
                    && cabinet.Runner.Cabinet.Grove is var grove
                    && grove.Digest == cabinets[0].Runner.Cabinet.Grove.Digest
                    && grove
                        .File.District.Bays.Select(
                            (_, bay) => grove.StateOf(bay) == (takenIds.Contains(bay + 1) ? BayState.Taken : BayState.Free)
                        )
                        .All(same => same)
                ),
            $"the cabinets agree that [{string.Join(", ", takenIds)}] are taken"
        );

    public async ValueTask DisposeAsync()
    {
        if (_isStopping)
            return;
        _isStopping = true;
        Runner.Inbox.Post(new Input.BoardChange());
        await _running;
        await Runner.DisposeAsync();
    }

    private void Run()
    {
        while (!_isStopping)
            Runner.Step(wait: true);
    }
}
