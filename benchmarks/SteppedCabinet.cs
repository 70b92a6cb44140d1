using System.Diagnostics;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Hardware.Simulation;
using Kerbside.Links;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Microsoft.Extensions.Logging.Abstractions;

namespace Kerbside.Benchmarks;

/// <summary>One of Melbourne's cabinets, with a real store and link and no display, stepped on a simulated clock.</summary>
internal sealed class SteppedCabinet : IAsyncDisposable
{
    private readonly SimulatedClock _clock;
    private readonly CabinetRunner _runner;

    public SteppedCabinet(string cabinet, BrokerAddress broker, string stateFolder, DateTimeOffset start)
    {
        Settings usual = LiveCabinet.SettingsOf(Melbourne.District, cabinet, broker);
        Settings settings = usual with { Wiring = usual.Wiring with { Displays = [] } };
        Street = new SimulatedBoard(usual.Wiring);
        _clock = new SimulatedClock(start);
        var store = new SqliteStore(stateFolder, new StoreBounds());
        _runner = new CabinetRunner(settings, Street, store, new Journal(NullLogger.Instance, _clock), _clock);
    }

    public SimulatedBoard Street { get; }

    public int QueuedInputs => _runner.Inbox.Count;

    /// <summary>Polls the sensors at intervals, and lets the cabinet act. Gives the real timestamp of the last poll.</summary>
    public long Step(int polls, TimeSpan pollEvery)
    {
        long lastPollAt = 0;
        for (int poll = 0; poll < polls; poll++)
        {
            _clock.Advance(pollEvery);
            lastPollAt = Stopwatch.GetTimestamp();
            _runner.Board.Step();
        }

        _runner.Step(wait: false);
        return lastPollAt;
    }

    public void StepOneSecond() => Step(polls: 4, TimeSpan.FromMilliseconds(250));

    /// <summary>Steps it until it is connected, and has heard from the broker.</summary>
    public Task ConnectAsync() => Wait.Until(StepAndSeeIfSubscribed, "the cabinet connects");

    public ValueTask DisposeAsync() => _runner.DisposeAsync();

    private bool StepAndSeeIfSubscribed()
    {
        StepOneSecond();
        return _runner.Cabinet.IsConnected && _runner.MessagesReceived > 0;
    }
}
