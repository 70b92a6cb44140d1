using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>
/// Start-up, processor and memory of the daemon that KERBSIDED names, as Melbourne's median cabinet. If KERBSIDED_RELEASED names
/// another, the two take turns to start, and then hear the same traffic side by side, so that the machine's load falls on both.
/// Both then run <c>trimmed</c>, which every release has.
/// </summary>
internal static class Footprint
{
    private const int Starts = 15;
    private const int Days = 30;

    private static readonly int[] ReportedDays = [1, 10, 20, Days];

    private static readonly string ReleasedPath = Environment.GetEnvironmentVariable("KERBSIDED_RELEASED") ?? "";
    private static readonly DistrictFile Town = Melbourne.Under(ReleasedPath == "" ? Policy.Adaptive : Policy.Trimmed);

    public static async Task RunAsync()
    {
        using DaemonSite current = await DaemonSite.CreateAsync("current", program: null, Town);
        using DaemonSite? released = ReleasedPath == "" ? null : await DaemonSite.CreateAsync("released", ReleasedPath, Town);
        DaemonSite[] sites = released is null ? [current] : [current, released];

        string[] subscribe = ["-h", "127.0.0.1", "-p", $"{current.Broker.Port}", "-t", "none"];
        using MeasuredProcess baseline = MeasuredProcess.Start(Checkout.FindProgram("mosquitto_sub")!, subscribe);
        await MeasureStartsAsync(sites);

        // The broker still retains the first month's states, so the second must outrank them.
        await MeasureMonthAsync("plain", sites, site => site.StartPlain(), firstEpoch: 1);
        await MeasureMonthAsync("TLS", sites, site => site.StartWithTls(), firstEpoch: 1 + Days);
        Console.WriteLine($"Baseline, mosquitto_sub: {baseline.ResidentMebibytes:F1} MiB");
    }

    private static async Task MeasureStartsAsync(DaemonSite[] sites)
    {
        Dictionary<DaemonSite, Samples> starts = sites.ToDictionary(site => site, _ => new Samples());
        Dictionary<DaemonSite, Samples> versions = sites.ToDictionary(site => site, _ => new Samples());
        DaemonSite[] turns = [.. sites];
        for (int round = 0; round < Starts; round++)
        {
            foreach (DaemonSite site in turns)
            {
                TimeSpan start = await site.TimeStartAsync();
                starts[site].Add(start.TotalMilliseconds);
                TimeSpan version = await site.TimeVersionAsync();
                versions[site].Add(version.TotalMilliseconds);
            }

            // Neither always goes first.
            Array.Reverse(turns);
        }

        foreach (DaemonSite site in sites)
        {
            Console.WriteLine(
                $"{site.Name}: start to prices at the broker: median {starts[site].Median:F0} ms, "
                    + $"worst {starts[site].Max:F0} ms; --version {versions[site].Median:F0} ms"
            );
        }

        if (sites is [var current, var released])
            PrintRatio("median start", starts[current].Median, starts[released].Median);
    }

    private static async Task MeasureMonthAsync(
        string transport,
        DaemonSite[] sites,
        Func<DaemonSite, MeasuredProcess> start,
        uint firstEpoch
    )
    {
        List<FedDaemon> daemons = [];
        try
        {
            foreach (DaemonSite site in sites)
            {
                var daemon = new FedDaemon(site, await site.OpenProbeAsync(), start(site));
                daemons.Add(daemon);
                await daemon.OnlineAsync();
            }

            for (uint day = 0; day < Days; day++)
                await FeedDayAsync(daemons, firstEpoch + day, timesNoon: day == 0);
            PrintMonth(transport, daemons);
        }
        finally
        {
            foreach (FedDaemon daemon in daemons)
                daemon.Dispose();
        }
    }

    /// <summary>As fast as the daemons will go, except for one minute if <paramref name="timesNoon"/> is set.</summary>
    private static async Task FeedDayAsync(List<FedDaemon> daemons, uint epoch, bool timesNoon)
    {
        const int Noon = 12 * Melbourne.SecondsPerHour;
        foreach ((int second, List<Message> states) in PeerTraffic.Day(Town, epoch).Index())
        {
            foreach (FedDaemon daemon in daemons)
                await daemon.FeedAsync(second, states);

            // One minute passes in real time, for the processor's share.
            if (timesNoon && second is >= Noon and <= Noon + 60)
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
                foreach (FedDaemon daemon in daemons)
                    daemon.SampleProcessor();
            }
        }

        foreach (FedDaemon daemon in daemons)
            daemon.SampleMemory();
    }

    private static void PrintMonth(string transport, List<FedDaemon> daemons)
    {
        foreach (FedDaemon daemon in daemons)
        {
            string name = $"{daemon.Name}, {transport}";
            string days = string.Join(", ", ReportedDays);
            string memory = string.Join(", ", ReportedDays.Select(day => $"{daemon.Mebibytes[day - 1]:F1}"));
            Console.WriteLine($"{name}: processor with noon's traffic arriving: {daemon.ShareOfCore:P2} of a core");
            Console.WriteLine($"{name}: resident MiB after days {days}: {memory}; most {daemon.Mebibytes.Max:F1}");
        }

        if (daemons is [var current, var released])
        {
            PrintRatio($"{transport}, median resident memory", current.Mebibytes.Median, released.Mebibytes.Median);
            PrintRatio($"{transport}, most resident memory", current.Mebibytes.Max, released.Mebibytes.Max);
        }
    }

    private static void PrintRatio(string measure, double current, double released) =>
        Console.WriteLine($"current over released, {measure}: {current / released:F3}");
}
