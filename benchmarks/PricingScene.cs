using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Grids;

namespace Kerbside.Benchmarks;

/// <summary>A district with cars in it, and its pricer.</summary>
internal sealed class PricingScene
{
    private const double GridOccupancy = 0.7;
    private const int UsualTurnoverTenths = 10;

    private readonly SeededRandom _random = new(1);
    private int? _changedBay;

    private PricingScene(District district, bool[] taken)
    {
        Pricer = new Pricer(district);
        Taken = taken;
        for (int bay = 0; bay < taken.Length; bay++)
            Pricer.SetTaken(bay, taken[bay]);
    }

    public Pricer Pricer { get; }

    /// <summary>The cars as they were at first.</summary>
    public bool[] Taken { get; }

    public static PricingScene Grid(int columns, int rows, int seed, Policy policy)
    {
        District district = GridTown.Draw(columns, rows, seed).Under(policy);
        var random = new SeededRandom(seed);
        bool[] taken = [.. district.Bays.Select(_ => random.NextDouble() < GridOccupancy)];
        return new PricingScene(district, taken);
    }

    public static PricingScene MelbourneAt(int hour, Policy policy)
    {
        bool[] taken = new bool[Melbourne.District.Bays.Count];
        for (int second = 0; second < hour * Melbourne.SecondsPerHour; second++)
        {
            foreach (BayMove move in Melbourne.Moves[second])
                taken[move.Bay] = move.IsTaken;
        }

        return new PricingScene(Melbourne.District.Under(policy), taken);
    }

    /// <summary>
    /// A random bay changes, and next time changes back, so that the street stays as full as it was. A cabinet's counts change
    /// too, as they may in any state message.
    /// </summary>
    public void ChangeOneBay()
    {
        int segment = _random.NextIndex(Pricer.District.Segments.Count);
        int turnoverTenths = (UsualTurnoverTenths / 2) + _random.NextIndex(UsualTurnoverTenths);
        Pricer.SetCounts(segment, new StayCounts(Arrivals: 5, Departures: 4, SurchargeSteps: 30, turnoverTenths));

        if (_changedBay is { } changed)
        {
            Pricer.SetTaken(changed, Taken[changed]);
            _changedBay = null;
            return;
        }

        int bay = _random.NextIndex(Taken.Length);
        Pricer.SetTaken(bay, !Taken[bay]);
        _changedBay = bay;
    }

    /// <summary>A pricer for a copy of the district, so that nothing which the district has cached is used again.</summary>
    public Pricer BuildAfresh()
    {
        District district = Pricer.District;
        return new Pricer(district.With(district.Seed, district.Pricing));
    }
}
