using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Import.Networks;

namespace Kerbside.Workbench.Import.Grouping;

/// <summary>
/// Groups placed bays into cabinets, and cabinets into districts. Every bay stays where an earlier import put it, and no cabinet
/// is split between districts.
/// </summary>
internal sealed class BayGrouper
{
    private const int FewestBaysInACabinet = 4;
    private const int MostBaysInACabinet = 40;
    private const double WidestGapInACabinetMetres = 120;
    private const double WidestGapInADistrictMetres = 400;
    private const double WidestDistrictMetres = 3000;

    private readonly Network _network;
    private readonly CabinetShape _shape;
    private readonly int _districtSize;
    private readonly int _cabinetSize;
    private readonly Dictionary<string, Owner> _earlierOwnerOfBay = [];

    /// <param name="network">The streets.</param>
    /// <param name="earlier">The districts of an earlier import.</param>
    /// <param name="districtSize">The most bays in a district.</param>
    /// <param name="shape">Of a new cabinet.</param>
    public BayGrouper(Network network, IReadOnlyList<District> earlier, int districtSize, CabinetShape shape)
    {
        _shape = shape;
        _network = network;
        _districtSize = districtSize;
        _cabinetSize = Math.Min(MostBaysInACabinet, districtSize);
        foreach (District district in earlier)
        {
            foreach (Bay bay in district.Bays)
                _earlierOwnerOfBay.TryAdd(bay.Id, new Owner(district.Id, bay.Cabinet));
        }
    }

    /// <summary>
    /// A cabinet for each block, split if it is too long or too full, and joined to a neighbour if it has too few bays.
    /// </summary>
    public List<Cluster> GroupIntoCabinets(List<PlacedBay> bays)
    {
        IEnumerable<PlacedBay> keptBays = bays.Where(bay => EarlierOwnerOf(bay) is not null);
        IEnumerable<PlacedBay> newBays = bays.Where(bay => EarlierOwnerOf(bay) is null);
        List<Cluster> cabinets = [];
        foreach (IGrouping<Owner, PlacedBay> owned in keptBays.GroupBy(bay => EarlierOwnerOf(bay)!))
            cabinets.Add(new Cluster(owned.Key.Cabinet, owned));
        foreach (IGrouping<Kerb, PlacedBay> kerb in newBays.GroupBy(KerbOf))
            cabinets.AddRange(SplitToSpan([.. kerb.OrderBy(bay => bay.Slot)]).SelectMany(SplitEvenly));

        return new ClusterMerger(_network, WidestGapInACabinetMetres, MayShareCabinet).Merge(cabinets);
    }

    public List<Cluster> GroupIntoDistricts(List<Cluster> cabinets)
    {
        ILookup<string?, Cluster> cabinetsOfDistrict = cabinets.ToLookup(EarlierDistrictOf);
        List<Cluster> districts = [];
        foreach (IGrouping<string?, Cluster> kept in cabinetsOfDistrict.Where(district => district.Key is not null))
            districts.Add(new Cluster(kept.Key, kept.SelectMany(cabinet => cabinet.Bays)));
        foreach (Cluster newCabinet in cabinetsOfDistrict[null])
            districts.Add(new Cluster(id: null, newCabinet.Bays));

        return new ClusterMerger(_network, WidestGapInADistrictMetres, MayShareDistrict).Merge(districts);
    }

    private static bool IsSmallAndNew(Cluster cabinet) => cabinet.IsNew && cabinet.Bays.Count < FewestBaysInACabinet;

    /// <summary>Where there is the widest gap, weighed towards the middle so that an even row falls into halves.</summary>
    private static int FindCut(PlacedBay[] bays) =>
        Enumerable
            .Range(1, bays.Length - 1)
            .MaxBy(cut => (bays[cut].Slot - bays[cut - 1].Slot + 0.5) * Math.Sqrt(Math.Min(cut, bays.Length - cut)));

    private Kerb KerbOf(PlacedBay bay) => new(bay.Block, _shape.KeepsToOneSide && _network.IsOnLeft(bay));

    private IEnumerable<PlacedBay[]> SplitToSpan(PlacedBay[] inOrder)
    {
        Stack<PlacedBay[]> left = new([inOrder]);
        while (left.TryPop(out PlacedBay[]? bays))
        {
            if (new Cluster(id: null, bays).SpreadMetres <= _shape.SpanMetres)
            {
                yield return bays;
                continue;
            }

            int cut = FindCut(bays);
            left.Push(bays[cut..]);
            left.Push(bays[..cut]);
        }
    }

    private IEnumerable<Cluster> SplitEvenly(PlacedBay[] block)
    {
        int cabinets = (block.Length + _cabinetSize - 1) / _cabinetSize;
        for (long cabinet = 0; cabinet < cabinets; cabinet++)
        {
            int start = (int)(cabinet * block.Length / cabinets);
            int end = (int)((cabinet + 1) * block.Length / cabinets);
            yield return new Cluster(id: null, block[start..end]);
        }
    }

    private bool MayShareCabinet(Cluster one, Cluster other)
    {
        if (one.Bays.Count + other.Bays.Count > _cabinetSize)
            return false;

        // A cabinet that stands already may be longer, and may take new bays that make it no longer still.
        if (one.SpreadWith(other) > Math.Max(_shape.SpanMetres, Math.Max(one.SpreadMetres, other.SpreadMetres)))
            return false;
        if (_shape.KeepsToOneSide && !one.Bays.Select(KerbOf).Intersect(other.Bays.Select(KerbOf)).Any())
            return false;
        if (IsSmallAndNew(one) || IsSmallAndNew(other))
            return true;

        // New bays join a cabinet that stands on their block already.
        bool eitherExists = !one.IsNew || !other.IsNew;
        return eitherExists && one.SharesBlockWith(other);
    }

    private bool MayShareDistrict(Cluster one, Cluster other) =>
        one.Bays.Count + other.Bays.Count <= _districtSize && one.SpreadWith(other) <= WidestDistrictMetres;

    private Owner? EarlierOwnerOf(PlacedBay bay) => _earlierOwnerOfBay.GetValueOrDefault(bay.Row.Id);

    private string? EarlierDistrictOf(Cluster cabinet)
    {
        Owner? owner = cabinet.Bays.Select(EarlierOwnerOf).FirstOrDefault(found => found is not null);
        return owner?.District;
    }

    /// <summary>A block, or one side of it if cabinets keep to one.</summary>
    private readonly record struct Kerb(int Block, bool IsLeft);

    private sealed record Owner(string District, string Cabinet);
}
