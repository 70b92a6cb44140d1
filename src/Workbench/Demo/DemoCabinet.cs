using Kerbside.CabinetLoop;
using Kerbside.CabinetLoop.Computers;
using Kerbside.CabinetLoop.Logging;
using Kerbside.CabinetLoop.Stores;
using Kerbside.CabinetMachine.Setup;
using Kerbside.Domain.Districts;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Protocol.Commands;

namespace Kerbside.Workbench.Demo;

/// <summary>
/// One cabinet of a demo: the production loop and a real MQTT client, on a simulated board and a store in memory.
/// </summary>
internal sealed class DemoCabinet
{
    public DemoCabinet(DistrictFile file, string id, TimeProvider clock, BrokerAddress address, TimeSpan patience)
    {
        // A display's refresh takes real milliseconds, and here it would fall due at every step.
        BoardWiring wiring = BoardWiring.ContactsAndLcd(file.BaysOf(id)) with
        {
            RefreshEvery = TimeSpan.FromDays(365),
        };
        Street = new SimulatedBoard(wiring);
        Board = new Board(wiring, Street, clock, Inbox.BoardChanged);

        var broker = new BrokerSettings([address]);
        var setup = new CabinetSetup(file, id, Board.Description, Guid.NewGuid(), DistrictLoader.FindTimeZone)
        {
            EarliestTime = DateTimeOffset.MinValue,
            Config = Report(wiring, broker),
        };
        var plan = new LinkPlan(() => broker.ClientIdOf(file.District.Id, id), setup.Will, setup.Subscriptions())
        {
            Deadline = patience,
        };
        var journal = new Journal(clock);
        var host = new CabinetHost
        {
            Inbox = Inbox,
            Link = new BrokerLink(broker, plan, Inbox, seed: setup.Boot.GetHashCode()),
            Store = new MemoryStore(),
            Board = Board,
            Computer = new SimulatedComputer(),
            Journal = journal,
            Logger = journal,
            Time = clock,
        };
        Loop = new ControlLoop(setup, host);
    }

    public Inbox Inbox { get; } = new();

    public SimulatedBoard Street { get; }

    public Board Board { get; }

    public ControlLoop Loop { get; }

    private static ConfigReport Report(BoardWiring wiring, BrokerSettings broker) =>
        new()
        {
            Simulate = true,
            LogLevel = "information",
            Broker = broker.Report(),
            Board = wiring.Report(gpioChip: null),
            Bays = wiring.DescribeSensors(),
            Displays = wiring.DescribeDisplays(),
        };
}
