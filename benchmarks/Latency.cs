using System.Device.Gpio;
using System.Device.I2c;
using System.Diagnostics;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Simulation;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Microsoft.Extensions.Logging.Abstractions;

namespace Kerbside.Benchmarks;

/// <summary>From a debounced change at one of Melbourne's cabinets to the last byte written to a peer's LCD, through Mosquitto.</summary>
internal static class Latency
{
    private const int Samples = 1000;
    private const int WarmUp = 500;

    // Between samples every thread goes idle, as it would between cars.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        using Mosquitto broker = await Mosquitto.StartAsync();
        (Bay moved, Bay watched) = FindNeighbours();
        var clock = new SimulatedClock(DateTimeOffset.UtcNow);
        Settings settings = LiveCabinet.SettingsOf(Melbourne.District, moved.Cabinet, broker.Address);
        var street = new SimulatedBoard(settings.Wiring);
        await using var sender = new CabinetRunner(
            settings with
            {
                Wiring = settings.Wiring with { Displays = [] },
            },
            street,
            new SqliteStore(scratch.Folder, new()),
            new Journal(NullLogger.Instance, clock),
            clock
        );
        TimedPorts? display = null;
        await using var peer = new LiveCabinet(
            LiveCabinet.SettingsOf(Melbourne.District, watched.Cabinet, broker.Address),
            ports: board => display = new TimedPorts(board)
        );
        await Wait.Until(() => Poll(sender, clock, polls: 1) > 0 && sender.Cabinet.IsConnected && peer.IsConnected);

        long answeredAt = 0;
        using var asker = new BrokerSession(new([broker.Address]), broker.Address, Wait.Patience, _ =>
            Volatile.Write(ref answeredAt, Stopwatch.GetTimestamp())
        );
        BrokerSession? answerer = null;
        using (
            answerer = new BrokerSession(new([broker.Address]), broker.Address, Wait.Patience, message =>
                _ = answerer!.PublishAsync(message with { Topic = "pong" }, default)
            )
        )
        {
            foreach ((BrokerSession session, string topic) in new[] { (asker, "pong"), (answerer, "ping") })
            {
                await session.ConnectAsync(topic, will: null, lasting: false, default);
                await session.SubscribeAsync([new Subscription(topic)], default);
            }

            List<double> ours = [],
                bare = [];
            for (int sample = 0; sample < WarmUp + Samples; sample++)
            {
                street.Park(moved.Id, sample % 2 == 0);
                long began = Poll(sender, clock, polls: 2);
                await Task.Delay(Pause);
                await Wait.Until(() => display!.LastWrite > began);
                ours.Add(Stopwatch.GetElapsedTime(began, display!.LastWrite).TotalMilliseconds);

                began = Stopwatch.GetTimestamp();
                await asker.PublishAsync(new Message("ping", "x"), default);
                await Task.Delay(Pause);
                await Wait.Until(() => Volatile.Read(ref answeredAt) > began);
                bare.Add(Stopwatch.GetElapsedTime(began, answeredAt).TotalMilliseconds);
            }

            Console.WriteLine(
                $"Change to a peer's display: {Summary(ours)}\nBaseline, a bare request and reply: {Summary(bare)}"
            );
        }
    }

    private static string Summary(List<double> all) =>
        $"median {all.Skip(WarmUp).Order().ElementAt(Samples / 2):F2} ms, 99th percentile {all.Skip(WarmUp).Order().ElementAt(Samples * 99 / 100):F2} ms";

    // Gives the time of the last poll, which is the one that ends a debounce.
    private static long Poll(CabinetRunner runner, SimulatedClock clock, int polls)
    {
        long began = 0;
        for (int poll = 0; poll < polls; poll++)
        {
            clock.Advance(TimeSpan.FromMilliseconds(150));
            began = Stopwatch.GetTimestamp();
            runner.Board.Step();
        }

        runner.Step(wait: false);
        return began;
    }

    // A bay whose car changes a price at another cabinet, which is small enough never to turn a page.
    private static (Bay Moved, Bay Watched) FindNeighbours()
    {
        (District district, var empty) = (Melbourne.District, new Pricer(Melbourne.District));
        return (
            from moved in Enumerable.Range(0, district.Bays.Count)
            let pricer = With(moved)
            from segment in district.Segments
            where
                segment.Bays.Length <= 5
                && !segment.Bays.Contains(moved)
                && segment.Bays.Any(bay => pricer.PriceOf(bay) != empty.PriceOf(bay))
            select (district.Bays[moved], district.Bays[segment.Bays[0]])
        ).First();

        Pricer With(int taken)
        {
            var pricer = new Pricer(district);
            pricer.SetTaken(taken, true);
            return pricer;
        }
    }

    private sealed class TimedPorts(SimulatedBoard board) : IPorts
    {
        private long _lastWrite;

        public long LastWrite => Volatile.Read(ref _lastWrite);

        public GpioDriver OpenGpio() => board.OpenGpio();

        public I2cDevice OpenI2c(int bus, int address) => new Device(this, board.OpenI2c(bus, address));

        private sealed class Device(TimedPorts ports, I2cDevice inner) : I2cDevice
        {
            public override I2cConnectionSettings ConnectionSettings => inner.ConnectionSettings;

            public override void Read(Span<byte> buffer) => WriteRead([], buffer);

            public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

            public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
            {
                inner.WriteRead(writeBuffer, readBuffer);
                Volatile.Write(ref ports._lastWrite, Stopwatch.GetTimestamp());
            }
        }
    }
}
