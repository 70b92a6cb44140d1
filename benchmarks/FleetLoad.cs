using System.Diagnostics;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Events;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Benchmarks;

/// <summary>A thousand cabinets in ten districts on one Mosquitto, with a collector, and then a restart of the broker.</summary>
internal static class FleetLoad
{
    private const int Districts = 10;
    private const int Seconds = 300;

    public static async Task RunAsync()
    {
        // Each district gets ten times the rate of the reference district's busiest hour.
        int perSecond = (int)
            Math.Ceiling(
                10 * Melbourne.Moves.GroupBy(second => second.Key / 3600).Max(hour => hour.Sum(second => second.Count())) / 3600.0
            );
        using var scratch = new Scratch();
        using Mosquitto broker = await Mosquitto.StartAsync("max_queued_messages 1000000");
        using var archive = new EventArchive(scratch["events.db"]);
        using var stop = new CancellationTokenSource();
        var collector = new Collector(archive);
        Task collecting = collector.RunAsync(
            new FleetAccess(new([broker.Address]), null),
            new Terminal(Console.Out, TextWriter.Null, false),
            stop.Token
        );
        Town[] towns = [.. Enumerable.Range(1, Districts).Select(seed => new Town(seed, broker.Address))];
        await Task.WhenAll(towns.Select(town => town.SecondAsync(moves: 0)));

        (long began, int agreed) = (Stopwatch.GetTimestamp(), 0);
        using (var timer = new PeriodicTimer(TimeSpan.FromSeconds(1)))
        {
            for (int second = 0; second < Seconds && await timer.WaitForNextTickAsync(); second++)
                agreed += (await Task.WhenAll(towns.Select(town => town.SecondAsync(perSecond)))).All(agrees => agrees) ? 1 : 0;
        }

        (TimeSpan took, long events) = (Stopwatch.GetElapsedTime(began), Seconds * Districts * perSecond);
        await Wait.Until(async () =>
            (await Task.WhenAll(towns.Select(town => town.SecondAsync(moves: 0)))).Length > 0 && collector.Stored >= events
        );
        Console.WriteLine(
            $"{towns.Sum(town => town.Fleet.Count)} cabinets, {Districts * perSecond} events a second for {took.TotalSeconds:F0} s"
        );
        Console.WriteLine(
            $"{events} events made, {collector.Stored} collected, {collector.Repeats} repeats; all agreed at the end of {agreed} of {Seconds} seconds"
        );

        // Cars move while the broker is away, so that agreement has to be regained.
        broker.Kill();
        began = Stopwatch.GetTimestamp();
        Array.ForEach(towns, town => town.Move(100));
        await broker.ResumeAsync();
        bool[] agree = await Task.WhenAll(towns.Select(town => town.Fleet.AgreeAsync()));
        Console.WriteLine(
            $"After a restart of the broker, empty: {agree.Count(yes => yes)} of {Districts} districts agree in {Stopwatch.GetElapsedTime(began).TotalSeconds:F1} s"
        );

        await stop.CancelAsync();
        await collecting;
        await Task.WhenAll(towns.Select(town => town.Fleet.DisposeAsync().AsTask()));
    }

    private sealed class Town
    {
        private readonly SimulatedClock _clock = new(DateTimeOffset.UtcNow);
        private readonly SeededRandom _random;
        private readonly bool[] _taken;

        public Town(int seed, BrokerAddress broker)
        {
            District grid = GridTown.Draw(9, 8, seed);
            IEnumerable<Bay> bays = grid.Bays.Select((bay, i) => bay with { Cabinet = $"c{i * 100 / grid.Bays.Count}" });
            var district = new District($"town-{seed}", seed, grid.Tariff, grid.Pricing, grid.Points, grid.Streets, bays);
            (Fleet, _random, _taken) = (
                new DemoFleet(DistrictLoader.From(district), _clock, broker),
                new SeededRandom(seed),
                new bool[grid.Bays.Count]
            );
        }

        public DemoFleet Fleet { get; }

        public void Move(int moves)
        {
            foreach (
                int bay in Enumerable.InfiniteSequence(0, 1).Select(_ => _random.NextIndex(_taken.Length)).Distinct().Take(moves)
            )
            {
                Fleet.Park(bay, _taken[bay] = !_taken[bay]);
            }

            TimeSpan until = _clock.Elapsed + TimeSpan.FromSeconds(1);
            Fleet.Sense();
            _clock.Advance(until - _clock.Elapsed);
        }

        public Task<bool> SecondAsync(int moves)
        {
            Move(moves);
            return Fleet.AgreeAsync();
        }
    }
}
