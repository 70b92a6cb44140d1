using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Districts;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Microsoft.Extensions.Logging.Abstractions;

namespace Kerbside.Workbench.Demo;

/// <summary>All of a district's cabinets in one process: real runners and MQTT clients, on simulated boards and a loopback broker.</summary>
internal sealed class DemoFleet : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly District _district;
    private readonly SimulatedClock _clock;
    private readonly Member[] _members;
    private readonly Dictionary<string, Member> _byCabinet;
    private readonly HashSet<Member> _touched = [];

    public DemoFleet(DistrictFile file, SimulatedClock clock, BrokerAddress broker)
    {
        (_district, _clock) = (file.District, clock);
        _members =
        [
            .. _district.Segments.Select(segment =>
            {
                // A display's refresh takes real milliseconds, and here it would fall due at every step.
                BoardWiring wiring = BoardWiring.ContactsAndLcd(file.BaysOf(segment.Cabinet)) with
                {
                    RefreshEvery = TimeSpan.FromDays(365),
                };
                var board = new SimulatedBoard(wiring);
                var settings = new Settings(file, segment.Cabinet, wiring, new BrokerSettings([broker]))
                {
                    Simulate = true,
                    EarliestTime = DateTimeOffset.MinValue,
                };
                return new Member(
                    board,
                    new CabinetRunner(settings, board, new MemoryStore(), new Journal(NullLogger.Instance, clock), clock, plan =>
                        plan with
                        {
                            Deadline = Patience,
                        }
                    )
                );
            }),
        ];
        _byCabinet = _members.ToDictionary(member => member.Runner.Cabinet.Id);
        _touched.UnionWith(_members);
    }

    public int Count => _members.Length;

    public long MessagesSent => _members.Sum(member => member.Runner.MessagesSent);

    public long MessagesReceived => _members.Sum(member => member.Runner.MessagesReceived);

    public bool Agrees =>
        Array.TrueForAll(_members, m =>
            m.Runner.Cabinet.IsConnected && m.Runner.Cabinet.Grove.Digest == _members[0].Runner.Cabinet.Grove.Digest
        );

    public void Park(int bay, bool occupied)
    {
        Member owner = _byCabinet[_district.Bays[bay].Cabinet];
        owner.Board.Park(_district.Bays[bay].Id, occupied);
        _touched.Add(owner);
    }

    /// <summary>Each bay's price as its own cabinet posts it, or NaN.</summary>
    public double[] Posted() =>
        [
            .. _district.Bays.Select(bay =>
                _byCabinet[bay.Cabinet].Runner.Cabinet.Bays.Find(bay.Id)!.Posted?.MinorUnits ?? double.NaN
            ),
        ];

    /// <summary>A cabinet's LCD, read off the emulated chip.</summary>
    public string[] Lcd(string cabinet)
    {
        _byCabinet[cabinet].Runner.Board.Step();
        return _byCabinet[cabinet].Board.Read(0);
    }

    /// <summary>Lets the sensors debounce, and the cabinets react. Their peers hear of it in <see cref="AgreeAsync"/>.</summary>
    public void Sense()
    {
        for (int poll = 0; poll < 3; poll++)
        {
            _clock.Advance(TimeSpan.FromMilliseconds(150));
            foreach (Member member in _touched)
                member.Runner.Board.Step();
        }

        foreach (Member member in _touched)
            member.Runner.Step(wait: false);
        _touched.Clear();
    }

    /// <summary>Runs every cabinet until all have the same digest. False if they do not get there.</summary>
    public async Task<bool> AgreeAsync()
    {
        long started = TimeProvider.System.GetTimestamp();
        do
        {
            // Waiting for the broker to finish first lets each cabinet price once for the whole batch.
            for (
                long before = -1;
                _members.Sum(member => (long)member.Runner.Inbox.Count) is var queued && queued != before;
                before = queued
            )
            {
                await Task.Delay(2);
            }

            Parallel.ForEach(_members, member => member.Runner.Step(wait: false));
        } while (!Agrees && TimeProvider.System.GetElapsedTime(started) < Patience);
        return Agrees;
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(_members.Select(member => member.Runner.DisposeAsync().AsTask()));

    private sealed record Member(SimulatedBoard Board, CabinetRunner Runner);
}
