using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Drivers;

namespace Kerbside.Benchmarks;

/// <summary>Melbourne as it was at 13:00, and two grids that are 70% full, one with ten times the bays of the other.</summary>
[MemoryDiagnoser]
public class Repricing
{
    private readonly SeededRandom _random = new(1);
    private District _district = null!;
    private Pricer _pricer = null!;
    private PlainPricer? _plain;
    private bool[] _taken = [];
    private int _changed = -1;

    [Params("melbourne", "grid", "grid x 10")]
    public string Place { get; set; } = "";

    public static Task RunAsync()
    {
        IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance))
            .AddFilter(new BenchmarkDotNet.Filters.SimpleFilter(
                test => test.Descriptor.WorkloadMethod.Name != nameof(Plain) || test.Parameters[nameof(Place)] is "melbourne"));
        BenchmarkRunner.Run<Repricing>(config);
        return Task.CompletedTask;
    }

    [GlobalSetup]
    public void SetUp()
    {
        _district = Place == "melbourne" ? Melbourne.District : Place == "grid" ? GridTown.Draw(9, 8, seed: 1) : GridTown.Draw(26, 25, seed: 1);
        (_pricer, _taken) = (new Pricer(_district), [.. _district.Bays.Select(_ => Place != "melbourne" && _random.NextDouble() < 0.7)]);
        if (Place == "melbourne")
        {
            _plain = new PlainPricer(_district);
            foreach ((int bay, bool isTaken) in Enumerable.Range(0, 13 * 3600).SelectMany(second => Melbourne.Moves[second]))
                _taken[bay] = isTaken;
        }

        for (int bay = 0; bay < _taken.Length; bay++)
            _pricer.SetTaken(bay, _taken[bay]);
        Console.WriteLine($"// {Place}: {_taken.Count(taken => taken)} of {_taken.Length} bays taken");
    }

    [Benchmark]
    public int?[] Plain() => _plain!.Prices(_taken, new int[_taken.Length]);

    /// <summary>Every gap is measured afresh, and every price is read.</summary>
    [Benchmark]
    public long FromScratch()
    {
        _pricer.Forget();
        return ReadAll();
    }

    /// <summary>A bay changes, and then changes back, so that the street stays as it was.</summary>
    [Benchmark]
    public long OneChange()
    {
        (int bay, bool restores) = (_changed >= 0 ? _changed : _random.NextIndex(_taken.Length), _changed >= 0);
        _pricer.SetTaken(bay, _taken[bay] == restores);
        _changed = restores ? -1 : bay;
        return ReadAll();
    }

    /// <summary>What a start costs: the tree, the grove and the neighbourhoods.</summary>
    [Benchmark]
    public Pricer Build() => new(_district.With(_district.Seed, _district.Pricing));

    private long ReadAll()
    {
        long total = 0;
        for (int bay = 0; bay < _taken.Length; bay++)
            total += _pricer.PriceOf(bay)?.MinorUnits ?? 0;
        return total;
    }
}
