using System.Diagnostics;
using Kerbside.Links;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Events;

namespace Kerbside.Benchmarks;

/// <summary>A thousand cabinets in ten districts on one Mosquitto, with a collector, and then a restart of the broker.</summary>
internal static class FleetLoad
{
    private const int Districts = 10;
    private const int Seconds = 300;
    private const int TimesBusiestHour = 10;
    private const int MovesDuringOutage = 100;

    public static async Task RunAsync()
    {
        int movesPerSecond = MovesPerSecond();
        using var scratch = new Scratch();
        using Mosquitto broker = await Mosquitto.StartAsync("max_queued_messages 1000000");
        using var archive = new EventArchive(scratch["events.db"]);
        using var stop = new CancellationTokenSource();
        var collector = new Collector(archive);
        var access = new FleetAccess(new BrokerSettings([broker.Address]), DistrictId: null);
        var terminal = new Terminal(Console.Out, TextWriter.Null, IsInteractive: false);
        Task collecting = collector.RunAsync(access, terminal, stop.Token);

        BusyTown[] towns = [.. Enumerable.Range(1, Districts).Select(seed => new BusyTown(seed, broker.Address))];
        await PassSecondAsync(towns, moves: 0);
        await MeasureLoadAsync(towns, collector, movesPerSecond);
        await MeasureRestartAsync(towns, broker);

        await stop.CancelAsync();
        await collecting;
        await Task.WhenAll(towns.Select(town => town.Fleet.DisposeAsync().AsTask()));
    }

    /// <summary>For each district: a multiple of the rate of the reference district's busiest hour.</summary>
    private static int MovesPerSecond()
    {
        IEnumerable<BayMove> moves = Melbourne.Moves.SelectMany(second => second);
        int inBusiestHour = moves.CountBy(move => (int)move.At.TotalHours).Max(hour => hour.Value);
        return (int)Math.Ceiling((double)TimesBusiestHour * inBusiestHour / Melbourne.SecondsPerHour);
    }

    private static async Task MeasureLoadAsync(BusyTown[] towns, Collector collector, int movesPerSecond)
    {
        var watch = Stopwatch.StartNew();
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        int agreedSeconds = 0;
        for (int second = 0; second < Seconds; second++)
        {
            await timer.WaitForNextTickAsync();
            int agreeing = await PassSecondAsync(towns, movesPerSecond);
            if (agreeing == Districts)
                agreedSeconds++;
        }

        watch.Stop();
        int eventsPerSecond = Districts * movesPerSecond;
        int events = Seconds * eventsPerSecond;

        // The cabinets empty their outboxes only while they are stepped.
        await Wait.Until(async () =>
        {
            await PassSecondAsync(towns, moves: 0);
            return collector.Stored >= events;
        });
        int cabinets = towns.Sum(town => town.Fleet.Count);
        Console.WriteLine($"{cabinets} cabinets, {eventsPerSecond} events a second for {watch.Elapsed.TotalSeconds:F0} s");
        Console.WriteLine(
            $"{events} events made, {collector.Stored} collected, {collector.Repeats} repeats; "
                + $"all agreed at the end of {agreedSeconds} of {Seconds} seconds"
        );
    }

    private static async Task MeasureRestartAsync(BusyTown[] towns, Mosquitto broker)
    {
        broker.Kill();
        var watch = Stopwatch.StartNew();

        // Cars move while the broker is away, so that agreement has to be regained.
        foreach (BusyTown town in towns)
            town.PassSecond(MovesDuringOutage);
        await broker.ResumeAsync();
        int agreeing = await CountTrueAsync(towns.Select(town => town.Fleet.AgreeAsync()));
        double seconds = watch.Elapsed.TotalSeconds;
        Console.WriteLine($"After a restart of the broker, empty: {agreeing} of {Districts} districts agree in {seconds:F1} s");
    }

    /// <summary>Gives the number of districts whose cabinets agree afterwards.</summary>
    private static Task<int> PassSecondAsync(BusyTown[] towns, int moves)
    {
        List<Task<bool>> agreements = [];
        foreach (BusyTown town in towns)
        {
            town.PassSecond(moves);
            agreements.Add(town.Fleet.AgreeAsync());
        }

        return CountTrueAsync(agreements);
    }

    private static async Task<int> CountTrueAsync(IEnumerable<Task<bool>> questions)
    {
        bool[] answers = await Task.WhenAll(questions);
        return answers.Count(answer => answer);
    }
}
