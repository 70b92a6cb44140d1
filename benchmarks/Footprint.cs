using System.Diagnostics;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Fleet.Credentials;

namespace Kerbside.Benchmarks;

/// <summary>Start-up, processor and memory of the daemon that KERBSIDED names, as Melbourne's median cabinet.</summary>
internal static class Footprint
{
    private const int Days = 30;

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        (string district, var tls) = (
            scratch.Write("north.json", Melbourne.District),
            new BrokerAddress("127.0.0.1", Ports.Next(), UsesTls: true)
        );
        new Provisioner(scratch["fleet"], district, [$"{tls}"], null, DateTimeOffset.UtcNow).Run([], [], TimeSpan.FromDays(365));
        string[] keys =
        [
            $"cafile {scratch["fleet/broker/ca.crt"]}",
            $"certfile {scratch["fleet/broker/identity.crt"]}",
            $"keyfile {scratch["fleet/broker/identity.key"]}",
        ];
        using Mosquitto broker = await Mosquitto.StartAsync([
            "max_queued_messages 100000",
            $"listener {tls.Port} 127.0.0.1",
            "require_certificate true",
            .. keys,
        ]);
        using Child baseline = new(
            Checkout.FindProgram("mosquitto_sub")!,
            ["-h", "127.0.0.1", "-p", $"{broker.Address.Port}", "-t", "none"]
        );
        await StartsAsync(
            () => Child.Cabinet(district, Melbourne.MedianCabinet, broker.Address, scratch["state"]),
            broker.Address
        );

        using Child plain = Child.Cabinet(district, Melbourne.MedianCabinet, broker.Address, scratch["state"]);
        await LiveAsync("plain", plain, broker.Address, epoch: 0);
        plain.Dispose();
        using Child secure = Child.Daemon([
            "--config",
            scratch[$"fleet/cabinets/{Melbourne.MedianCabinet}/kerbsided.toml"],
            "--state",
            scratch["state"],
            "--simulate",
        ]);
        await LiveAsync("TLS", secure, broker.Address, epoch: 100);
        Console.WriteLine($"Baseline, mosquitto_sub: {Mebibytes(baseline):F1} MiB");
    }

    private static double Mebibytes(Child child)
    {
        child.Process.Refresh();
        return child.Process.WorkingSet64 / 1048576.0;
    }

    // A cabinet connects only after it has handed its first prices to the display, so this bounds that time from above.
    private static async Task StartsAsync(Func<Child> start, BrokerAddress broker)
    {
        using var posted = new SemaphoreSlim(0);
        using var listener = new BrokerSession(new([broker]), broker, Wait.Patience, _ => posted.Release());
        await listener.ConnectAsync("starts", will: null, lasting: false, default);
        await listener.SubscribeAsync([new(new Topics(Melbourne.District.Id).OfAll(Topics.Prices))], default);
        List<double> starts = [],
            helps = [];
        for (int run = 0; run < 15; run++)
        {
            long began = Stopwatch.GetTimestamp();
            using (Child daemon = start())
            {
                await posted.WaitAsync(Wait.Patience);
                starts.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
            }

            began = Stopwatch.GetTimestamp();
            using Child help = Child.Daemon(["--version"]);
            await help.ExitAsync();
            helps.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
        }

        Console.WriteLine(
            $"Start to prices at the broker: median {starts.Order().ElementAt(7):F0} ms, worst {starts.Max():F0} ms; --version {helps.Order().ElementAt(7):F0} ms"
        );
    }

    private static async Task LiveAsync(string name, Child daemon, BrokerAddress broker, uint epoch)
    {
        using Probe probe = await Probe.OpenAsync(new BrokerSettings([broker]), Melbourne.District.Id, listens: false);
        string cabinet = Melbourne.MedianCabinet;
        await probe.Session.SubscribeAsync(
            [new(probe.Topics.Of(cabinet, Topics.Status)), new(probe.Topics.Of(cabinet, "response/status"))],
            default
        );
        await Wait.Until(() => probe.Text(cabinet, Topics.Status) == Topics.Online);
        (List<double> memory, List<TimeSpan> noon) = ([], []);
        for (uint day = 1; day <= Days; day++)
        {
            foreach ((int second, List<Message> states) in Melbourne.PeerStates(epoch + day).Index())
            {
                foreach (Message state in states)
                    await probe.Session.PublishAsync(state with { AtLeastOnce = false }, default);
                foreach (
                    (int bay, bool isTaken) in Melbourne
                        .Moves[second]
                        .Where(move => Melbourne.District.Bays[move.Bay].Cabinet == cabinet)
                )
                {
                    await probe.SendAsync(
                        cabinet,
                        "request/simulate",
                        $$"""{"id": "{{Guid.NewGuid()}}", "bay": "{{Melbourne.District.Bays[bay].Id}}", "occupied": {{(isTaken ? "true" : "false")}}}"""
                    );
                }

                // One noon minute passes in real time, for the processor's share. Otherwise the daemon is only let catch up.
                if (day == 1 && second - (12 * 3600) is >= 0 and <= 60)
                    noon.Add(await ProcessorTimeInASecondAsync(daemon));
                else if (second % 120 == 0)
                    await probe.Session.PingAsync(0, default);
                if (second % 1800 == 0)
                    await probe.DoAsync(cabinet, "status");
            }

            memory.Add(Mebibytes(daemon));
        }

        Console.WriteLine(
            $"{name}: processor with noon's traffic arriving: {(noon[^1] - noon[0]).TotalSeconds / 60:P2} of a core"
        );
        Console.WriteLine(
            $"{name}: resident MiB after days 1, 10, 20, 30: {memory[0]:F1}, {memory[9]:F1}, {memory[19]:F1}, {memory[29]:F1}; most {memory.Max():F1}"
        );
    }

    private static async Task<TimeSpan> ProcessorTimeInASecondAsync(Child daemon)
    {
        await Task.Delay(1000);
        daemon.Process.Refresh();
        return daemon.Process.TotalProcessorTime;
    }
}
