using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs.PlainPricing;

namespace Kerbside.Benchmarks;

/// <summary>
/// Melbourne as it was at 13:00, a grid that is 70% full, and one with ten times its bays. A small district that is priced again
/// and again stays in the processor's cache and branch predictor, so ten different small grids in turn are timed too.
/// </summary>
[MemoryDiagnoser]
public class Repricing
{
    private const string RealDistrict = "melbourne";
    private const string SmallGrid = "grid";
    private const string LargeGrid = "large grid";
    private const string TenGrids = "ten grids";

    private PricingScene[] _scenes = [];
    private PricingScene[] _trimmedScenes = [];
    private PlainPricer? _plain;

    [Params(RealDistrict, SmallGrid, LargeGrid, TenGrids)]
    public string Place { get; set; } = "";

    public static Task RunAsync()
    {
        Job job = Job.ShortRun.WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance);
        ManualConfig config = DefaultConfig.Instance.AddJob(job).AddFilter(new SimpleFilter(IsWorthTiming));
        BenchmarkRunner.Run<Repricing>(config);
        return Task.CompletedTask;
    }

    [GlobalSetup]
    public void SetUp()
    {
        _scenes = ScenesUnder(Policy.Adaptive);
        _trimmedScenes = ScenesUnder(Policy.Trimmed);
        _plain = Place == RealDistrict ? new PlainPricer(Melbourne.District) : null;
        Console.WriteLine($"// {Place}: {_scenes.Sum(scene => scene.Taken.Length)} bays");
    }

    [Benchmark]
    public int?[] Plain()
    {
        bool[] taken = _scenes[0].Taken;
        return _plain!.Prices(taken, new int[taken.Length], new HeardCounts[Melbourne.District.Segments.Count]);
    }

    /// <summary>Every gap is measured afresh.</summary>
    [Benchmark]
    public long FromScratch() => ReadEveryPriceAfter(_scenes, static scene => scene.Pricer.Forget());

    [Benchmark]
    public long OneChange() => ReadEveryPriceAfter(_scenes, static scene => scene.ChangeOneBay());

    [Benchmark(Baseline = true)]
    public long OneChangeUnderTrimmed() => ReadEveryPriceAfter(_trimmedScenes, static scene => scene.ChangeOneBay());

    /// <summary>What a start costs: the tree, the grove and the neighbourhoods.</summary>
    [Benchmark]
    public Pricer[] Build() => [.. _scenes.Select(scene => scene.BuildAfresh())];

    // The plain pricer is too slow to time on the grids as well.
    private static bool IsWorthTiming(BenchmarkCase test) =>
        test.Descriptor.WorkloadMethod.Name != nameof(Plain) || test.Parameters[nameof(Place)] is RealDistrict;

    private static long ReadEveryPriceAfter(PricingScene[] scenes, Action<PricingScene> change)
    {
        long total = 0;
        foreach (PricingScene scene in scenes)
        {
            change(scene);
            for (int bay = 0; bay < scene.Taken.Length; bay++)
                total += scene.Pricer.PriceOf(bay)?.MinorUnits ?? 0;
        }

        return total;
    }

    private PricingScene[] ScenesUnder(Policy policy) =>
        Place switch
        {
            RealDistrict => [PricingScene.MelbourneAt(hour: 13, policy)],
            SmallGrid => [PricingScene.Grid(9, 8, seed: 1, policy)],
            LargeGrid => [PricingScene.Grid(26, 25, seed: 1, policy)],
            TenGrids => [.. Enumerable.Range(1, 10).Select(seed => PricingScene.Grid(9, 8, seed, policy))],
            _ => throw new InvalidOperationException($"unknown place '{Place}'"),
        };
}
