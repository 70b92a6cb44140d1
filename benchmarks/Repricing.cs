using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs.PlainPricing;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Benchmarks;

/// <summary>
/// Melbourne as it was at 13:00, a grid that is 70% full, and one with ten times its bays. A small district that is priced again
/// and again stays in the processor's cache and branch predictor, so ten different small grids in turn are timed too.
/// </summary>
[MemoryDiagnoser]
public class Repricing
{
    private Scene[] _scenes = [];
    private PlainPricer? _plain;

    [Params("melbourne", "grid", "large grid", "ten grids")]
    public string Place { get; set; } = "";

    public static Task RunAsync()
    {
        BenchmarkRunner.Run<Repricing>(
            DefaultConfig
                .Instance.AddJob(Job.ShortRun.WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance))
                .AddFilter(
                    new SimpleFilter(test =>
                        test.Descriptor.WorkloadMethod.Name != nameof(Plain) || test.Parameters[nameof(Place)] is "melbourne"
                    )
                )
        );
        return Task.CompletedTask;
    }

    [GlobalSetup]
    public void SetUp()
    {
        _scenes = Place switch
        {
            "melbourne" => [MelbourneAtOne()],
            "large grid" => [Grid(26, 25, seed: 1)],
            _ => [.. Enumerable.Range(1, Place == "grid" ? 1 : 10).Select(seed => Grid(9, 8, seed))],
        };
        _plain = Place == "melbourne" ? new PlainPricer(Melbourne.District) : null;
        Console.WriteLine($"// {Place}: {_scenes.Sum(scene => scene.Taken.Length)} bays");
    }

    [Benchmark]
    public int?[] Plain() => _plain!.Prices(_scenes[0].Taken, new int[_scenes[0].Taken.Length]);

    /// <summary>Every gap is measured afresh.</summary>
    [Benchmark]
    public long FromScratch() => ReadEveryPriceAfter(static scene => scene.Pricer.Forget());

    [Benchmark]
    public long OneChange() => ReadEveryPriceAfter(static scene => scene.ChangeOne());

    /// <summary>What a start costs: the tree, the grove and the neighbourhoods.</summary>
    [Benchmark]
    public Pricer[] Build() =>
        [.. _scenes.Select(scene => scene.Pricer.District).Select(d => new Pricer(d.With(d.Seed, d.Pricing)))];

    private static Scene Grid(int columns, int rows, int seed)
    {
        (District district, var random) = (GridTown.Draw(columns, rows, seed), new SeededRandom(seed));
        return new Scene(district, [.. district.Bays.Select(_ => random.NextDouble() < 0.7)]);
    }

    private static Scene MelbourneAtOne()
    {
        bool[] taken = new bool[Melbourne.District.Bays.Count];
        foreach ((int bay, bool isTaken) in Enumerable.Range(0, 13 * 3600).SelectMany(second => Melbourne.Moves[second]))
            taken[bay] = isTaken;
        return new Scene(Melbourne.District, taken);
    }

    private long ReadEveryPriceAfter(Action<Scene> change)
    {
        long total = 0;
        foreach (Scene scene in _scenes)
        {
            change(scene);
            for (int bay = 0; bay < scene.Taken.Length; bay++)
                total += scene.Pricer.PriceOf(bay)?.MinorUnits ?? 0;
        }

        return total;
    }

    private sealed class Scene
    {
        private readonly SeededRandom _random = new(1);
        private int _changed = -1;

        public Scene(District district, bool[] taken)
        {
            (Pricer, Taken) = (new Pricer(district), taken);
            for (int bay = 0; bay < taken.Length; bay++)
                Pricer.SetTaken(bay, taken[bay]);
        }

        public Pricer Pricer { get; }

        public bool[] Taken { get; }

        // A random bay changes, and next time changes back, so that the street stays as full as it was.
        public void ChangeOne()
        {
            (int bay, bool restores) = (_changed >= 0 ? _changed : _random.NextIndex(Taken.Length), _changed >= 0);
            Pricer.SetTaken(bay, Taken[bay] == restores);
            _changed = restores ? -1 : bay;
        }
    }
}
