using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Grouping;
using Kerbside.Workbench.Import.Networks;
using Kerbside.Workbench.Projections;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace Kerbside.Workbench.Import.Building;

/// <summary>
/// Makes a district of a group of bays. It keeps what an operator may have set in an earlier one with the same id.
/// </summary>
internal sealed class DistrictBuilder
{
    private const double ShortestStreetMetres = 0.01;
    private const int DecimalsOfALength = 2;

    private readonly Network _network;
    private readonly LocalProjection _projection;
    private readonly ImportPlan _plan;
    private readonly Dictionary<BayRow, Cluster> _cabinetOfRow = [];

    public DistrictBuilder(Network network, LocalProjection projection, ImportPlan plan, List<Cluster> cabinets)
    {
        _network = network;
        _projection = projection;
        _plan = plan;
        foreach (Cluster cabinet in cabinets)
        {
            foreach (PlacedBay bay in cabinet.Bays)
                _cabinetOfRow.Add(bay.Row, cabinet);
        }
    }

    /// <exception cref="InputException">The district would not be valid.</exception>
    public District Build(string id, List<PlacedBay> connectedBays)
    {
        District? earlier = _plan.Earlier.FirstOrDefault(district => district.Id == id);
        PlacedBay[] bays = [.. connectedBays.OrderBy(bay => bay.Row.Number)];
        IEnumerable<string> earlierCabinets = earlier?.Segments.Select(segment => segment.Cabinet) ?? [];
        Cluster.NumberNew(bays.Select(bay => _cabinetOfRow[bay.Row]), "c", earlierCabinets);

        int[] pointsWithBays = [.. bays.Select(_network.PointOf).Distinct().Order()];
        List<Link> links = DistrictStreets.Choose(_network, pointsWithBays);
        OrderedDictionary<int, string> pointIds = NamePoints(links);
        IEnumerable<Link> sortedLinks = links.OrderBy(link => link.From).ThenBy(link => link.To);
        try
        {
            return new District(
                id,
                earlier?.Seed ?? XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(id)),
                earlier?.Tariff ?? _plan.Tariff,
                earlier?.Pricing ?? new PricingSettings { Policy = Policy.Adaptive },
                pointIds.Select(point => MakePoint(point.Key, point.Value)),
                sortedLinks.Select(link => MakeStreet(link, pointIds)),
                bays.Select(bay => MakeBay(bay, pointIds, earlier))
            );
        }
        catch (DistrictException error)
        {
            throw new InputException($"district '{id}' would not be valid: {error.Message}");
        }
    }

    private static OrderedDictionary<int, string> NamePoints(List<Link> links)
    {
        IEnumerable<int> starts = links.Select(link => link.From);
        IEnumerable<int> ends = links.Select(link => link.To);
        OrderedDictionary<int, string> pointIds = [];
        foreach (int point in starts.Union(ends).Order())
            pointIds.Add(point, $"p{pointIds.Count + 1}");
        return pointIds;
    }

    private static Street MakeStreet(Link link, OrderedDictionary<int, string> pointIds)
    {
        double metres = Math.Max(ShortestStreetMetres, Math.Round(link.Metres, DecimalsOfALength));
        return new Street(pointIds[link.From], pointIds[link.To], new Metres(metres));
    }

    private static Rate? FindFixedRate(District? earlier, string bayId)
    {
        int? index = earlier?.FindBay(bayId);
        return index is null ? null : earlier!.Bays[index.Value].FixedRate;
    }

    private Point MakePoint(int point, string id)
    {
        Coordinate? degrees = _projection.ToDegrees(_network.PositionOf(point));
        return new Point(id, degrees?.X, degrees?.Y);
    }

    private Bay MakeBay(PlacedBay bay, OrderedDictionary<int, string> pointIds, District? earlier)
    {
        string point = pointIds[_network.PointOf(bay)];
        string cabinet = _cabinetOfRow[bay.Row].Id!;
        return new Bay(bay.Row.Id, point, cabinet, FindFixedRate(earlier, bay.Row.Id));
    }
}
