using System.Globalization;
using Kerbside.Domain.Districts;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>The MQTT bytes and disk writes of Melbourne's median cabinet over the recorded day, on a simulated clock.</summary>
internal static class Traffic
{
    // Pings go by the real clock: one every ten seconds, two bytes each way.
    private const int PingBytes = Melbourne.SecondsPerDay / 10 * 4;
    private const int PageBytes = 4096;

    private static readonly DateTimeOffset Midnight = new(2027, 3, 1, 0, 0, 0, TimeSpan.Zero);

    public static async Task RunAsync()
    {
        long trimmed = await MeasureAsync(Policy.Trimmed);
        long adaptive = await MeasureAsync(Policy.Adaptive);
        Console.WriteLine($"MQTT bytes, adaptive over trimmed: {(double)adaptive / trimmed:F3}");
    }

    /// <summary>Gives the MQTT bytes.</summary>
    private static async Task<long> MeasureAsync(Policy policy)
    {
        DistrictFile file = Melbourne.Under(policy);
        using var scratch = new Scratch();
        using Mosquitto broker = await Mosquitto.StartAsync();
        using var relay = new Relay(broker.Address);
        using Probe peers = await Probe.OpenAsync(new BrokerSettings([broker.Address]), listens: false);

        long writtenBefore = BytesWritten();
        DayTotals day;
        string median = Melbourne.MedianCabinet;
        await using (var cabinet = new SteppedCabinet(file.District, median, relay.Address, scratch.Folder, Midnight))
            day = await PlayDayAsync(file, cabinet, peers);
        long written = BytesWritten() - writtenBefore;

        Console.WriteLine(
            $"{policy}, MQTT in and out: {Megabytes(relay.Bytes + PingBytes)}; "
                + $"baseline, the payloads of the peers' {day.Messages} messages: {Megabytes(day.PayloadBytes)}"
        );
        Console.WriteLine(
            $"{policy}, disk writes: {Megabytes(written)} for {day.Moves} arrivals and departures; "
                + $"baseline, one 4 KB page for each: {Megabytes(day.Moves * PageBytes)}"
        );
        return relay.Bytes + PingBytes;
    }

    private static async Task<DayTotals> PlayDayAsync(DistrictFile file, SteppedCabinet cabinet, Probe peers)
    {
        await cabinet.ConnectAsync();
        var day = new DayTotals();
        foreach ((int second, List<Message> messages) in PeerTraffic.Day(file, epoch: 1).Index())
        {
            foreach (BayMove move in Melbourne.MovesAt(Melbourne.MedianCabinet, second))
            {
                cabinet.Street.Park(Melbourne.BayIdOf(move), move.IsTaken);
                day.Moves++;
            }

            foreach (Message message in messages)
            {
                await peers.Session.PublishAsync(message, default);
                day.Messages++;
                day.PayloadBytes += message.Payload.Length;
            }

            SpinWait.SpinUntil(() => cabinet.QueuedInputs >= messages.Count, Wait.Patience);
            cabinet.StepOneSecond();
        }

        return day;
    }

    private static string Megabytes(long bytes) => $"{bytes / 1e6:F2} MB";

    // What this process has made the block layer write. It is zero on a tmpfs.
    private static long BytesWritten()
    {
        const string Label = "write_bytes: ";
        string counter = File.ReadLines("/proc/self/io").Single(line => line.StartsWith(Label, StringComparison.Ordinal));
        return long.Parse(counter[Label.Length..], CultureInfo.InvariantCulture);
    }

    private sealed class DayTotals
    {
        public long Moves { get; set; }

        public long Messages { get; set; }

        public long PayloadBytes { get; set; }
    }
}
