using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Import.Building;

/// <summary>Groups placed bays into cabinets, and cabinets into districts, keeping every bay where an earlier import put it.</summary>
internal sealed class Grouping(Network network, IReadOnlyList<District> earlier, int districtSize)
{
    private const int FewestBays = 4;
    private const double CableMetres = 120;
    private const double WidestGapMetres = 400;
    private const double WidestDistrictMetres = 3000;

    private readonly int _mostBays = Math.Min(40, districtSize);

    private readonly Dictionary<string, (string District, string Cabinet)> _homes = earlier
        .SelectMany(district => district.Bays.Select(bay => (bay.Id, Home: (district.Id, bay.Cabinet))))
        .DistinctBy(bay => bay.Id)
        .ToDictionary(bay => bay.Id, bay => bay.Home);

    /// <summary>A cabinet for each block, split if it has too many bays, and joined to a neighbour if it has too few.</summary>
    public List<Cluster> Cabinets(IEnumerable<Placed> bays)
    {
        ILookup<bool, Placed> byAge = bays.ToLookup(bay => _homes.ContainsKey(bay.Row.Id));
        List<Cluster> start =
        [
            .. byAge[true].GroupBy(bay => _homes[bay.Row.Id]).Select(kept => new Cluster(kept.Key.Cabinet, kept)),
            .. byAge[false].GroupBy(bay => bay.Block).SelectMany(block => Runs([.. block.OrderBy(bay => bay.Slot)])),
        ];
        return Cluster.Merge(start, network, CableMetres, (one, other) =>
            one.Bays.Count + other.Bays.Count <= _mostBays
            && (IsSmallAndNew(one) || IsSmallAndNew(other) || ((one.Name ?? other.Name) is not null && ShareBlock(one, other)))
        );

        static bool IsSmallAndNew(Cluster cabinet) => cabinet.Name is null && cabinet.Bays.Count < FewestBays;

        static bool ShareBlock(Cluster one, Cluster other) =>
            one.Bays.IntersectBy(other.Bays.Select(bay => bay.Block), bay => bay.Block).Any();
    }

    public List<Cluster> Districts(List<Cluster> cabinets)
    {
        ILookup<string?, Cluster> byHome = cabinets.ToLookup(cabinet =>
            cabinet
                .Bays.Select(bay => (string?)_homes.GetValueOrDefault(bay.Row.Id).District)
                .FirstOrDefault(home => home is not null)
        );
        List<Cluster> start =
        [
            .. byHome
                .Where(home => home.Key is not null)
                .Select(home => new Cluster(home.Key, home.SelectMany(cabinet => cabinet.Bays))),
            .. byHome[null].Select(cabinet => new Cluster(null, cabinet.Bays)),
        ];
        return Cluster.Merge(start, network, WidestGapMetres, (one, other) =>
            one.Bays.Count + other.Bays.Count <= districtSize && one.SpreadWith(other) <= WidestDistrictMetres
        );
    }

    private IEnumerable<Cluster> Runs(Placed[] block)
    {
        int runs = (block.Length + _mostBays - 1) / _mostBays;
        return Enumerable
            .Range(0, runs)
            .Select(run => new Cluster(
                null,
                block[(int)((long)run * block.Length / runs)..(int)((run + 1L) * block.Length / runs)]
            ));
    }
}
