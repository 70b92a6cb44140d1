using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Replay.Grids;

namespace Kerbside.Benchmarks;

/// <summary>A grid of streets with a hundred cabinets, whose cars come and go at random.</summary>
internal sealed class BusyTown
{
    private const int Cabinets = 100;

    private readonly SimulatedClock _clock = new(DateTimeOffset.UtcNow);
    private readonly SeededRandom _random;
    private readonly bool[] _taken;

    public BusyTown(int seed, BrokerAddress broker)
    {
        District grid = GridTown.Draw(9, 8, seed).Under(Policy.Adaptive);
        int bayCount = grid.Bays.Count;
        IEnumerable<Bay> bays = grid.Bays.Select((bay, index) => bay with { Cabinet = $"c{index * Cabinets / bayCount}" });
        var district = new District($"town-{seed}", seed, grid.Tariff, grid.Pricing, grid.Points, grid.Streets, bays);
        Fleet = new DemoFleet(DistrictLoader.From(district), _clock, broker);
        _random = new SeededRandom(seed);
        _taken = new bool[bayCount];
    }

    public DemoFleet Fleet { get; }

    /// <summary>Changes this many different bays, and lets one simulated second pass.</summary>
    public void PassSecond(int moves)
    {
        HashSet<int> moved = [];
        while (moved.Count < moves)
        {
            int bay = _random.NextIndex(_taken.Length);
            if (!moved.Add(bay))
                continue;
            _taken[bay] = !_taken[bay];
            Fleet.Park(bay, _taken[bay]);
        }

        // Sensing takes up part of the second.
        TimeSpan secondEnds = _clock.Elapsed + TimeSpan.FromSeconds(1);
        Fleet.Sense();
        _clock.Advance(secondEnds - _clock.Elapsed);
    }
}
