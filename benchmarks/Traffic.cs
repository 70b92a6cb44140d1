using System.Globalization;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Hardware.Simulation;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Microsoft.Extensions.Logging.Abstractions;

namespace Kerbside.Benchmarks;

/// <summary>The MQTT bytes and disk writes of Melbourne's median cabinet over the recorded day, on a simulated clock.</summary>
internal static class Traffic
{
    // Pings go by the real clock: one every ten seconds, two bytes each way.
    private const int PingBytes = 8640 * 4;

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        using Mosquitto broker = await Mosquitto.StartAsync();
        using var relay = new Relay(broker.Address);
        using Probe peers = await Probe.OpenAsync(new BrokerSettings([broker.Address]), listens: false);
        var clock = new SimulatedClock(new DateTimeOffset(2027, 3, 1, 0, 0, 0, TimeSpan.Zero));
        Settings settings = LiveCabinet.SettingsOf(Melbourne.District, Melbourne.MedianCabinet, relay.Address);
        var street = new SimulatedBoard(settings.Wiring);
        (long writtenBefore, long states, long payloads, int moves) = (BytesWritten(), 0, 0, 0);
        await using (
            var runner = new CabinetRunner(
                settings with
                {
                    Wiring = settings.Wiring with { Displays = [] },
                },
                street,
                new SqliteStore(scratch.Folder, new()),
                new Journal(NullLogger.Instance, clock),
                clock
            )
        )
        {
            await Wait.Until(() => Second(runner, clock).Cabinet.IsConnected && runner.MessagesReceived > 0);
            foreach ((int second, List<Message> messages) in Melbourne.PeerStates(epoch: 1).Index())
            {
                foreach (
                    (int bay, bool isTaken) in Melbourne
                        .Moves[second]
                        .Where(move => street.Has(Melbourne.District.Bays[move.Bay].Id) && ++moves > 0)
                )
                {
                    street.Park(Melbourne.District.Bays[bay].Id, isTaken);
                }

                foreach (Message message in messages)
                    await peers.Session.PublishAsync(message, default);
                (states, payloads) = (states + messages.Count, payloads + messages.Sum(message => message.Payload.Length));
                SpinWait.SpinUntil(() => runner.Inbox.Count >= messages.Count, Wait.Patience);
                Second(runner, clock);
            }
        }

        Console.WriteLine(
            $"MQTT in and out: {(relay.Bytes + PingBytes) / 1e6:F2} MB; baseline, the payloads of the peers' {states} messages: {payloads / 1e6:F2} MB"
        );
        Console.WriteLine(
            $"Disk writes: {(BytesWritten() - writtenBefore) / 1e6:F2} MB for {moves} arrivals and departures; baseline, one 4 KB page for each: {moves * 4096 / 1e6:F2} MB"
        );
    }

    private static CabinetRunner Second(CabinetRunner runner, SimulatedClock clock)
    {
        for (int poll = 0; poll < 4; poll++)
        {
            clock.Advance(TimeSpan.FromMilliseconds(250));
            runner.Board.Step();
        }

        runner.Step(wait: false);
        return runner;
    }

    // What this process has made the block layer write. It is zero on a tmpfs.
    private static long BytesWritten() =>
        long.Parse(
            File.ReadLines("/proc/self/io").Single(line => line.StartsWith("write_bytes", StringComparison.Ordinal)).Split(' ')[
                1
            ],
            CultureInfo.InvariantCulture
        );
}
