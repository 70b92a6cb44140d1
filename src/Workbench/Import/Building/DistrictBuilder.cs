using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Grouping;
using Kerbside.Workbench.Import.Naming;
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
    private const double SameBayMetres = 3;

    private readonly Network _network;
    private readonly LocalProjection _projection;
    private readonly StreetNamer _namer;
    private readonly ImportPlan _plan;
    private readonly Dictionary<BayRow, Cluster> _cabinetOfRow = [];

    public DistrictBuilder(
        Network network,
        LocalProjection projection,
        StreetNamer namer,
        ImportPlan plan,
        List<Cluster> cabinets
    )
    {
        _network = network;
        _projection = projection;
        _namer = namer;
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
        List<Link> sortedLinks = [.. links.OrderBy(link => link.From).ThenBy(link => link.To)];
        List<Street> unnamed = sortedLinks.ConvertAll(link => MakeStreet(link, pointIds));
        List<Street> streets = _namer.Name(unnamed, sortedLinks.ConvertAll(_network.SpanOf), bays, earlier);
        ILookup<string, string?> namesAtPoint = ListNamesAtPoints(streets);
        try
        {
            return new District(
                id,
                earlier?.Seed ?? XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(id)),
                _plan.TariffAfter(earlier),
                earlier?.Pricing ?? new PricingSettings { Policy = Policy.Adaptive },
                pointIds.Select(point => MakePoint(point.Key, point.Value)),
                streets,
                bays.Select(bay => MakeBay(bay, pointIds[_network.PointOf(bay)], namesAtPoint, earlier))
            )
            {
                DriverPage = earlier?.DriverPage,
            };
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

    private static ILookup<string, string?> ListNamesAtPoints(List<Street> streets)
    {
        IEnumerable<(string Point, string? Name)> starts = streets.Select(street => (street.From, street.Name));
        IEnumerable<(string Point, string? Name)> ends = streets.Select(street => (street.To, street.Name));
        return starts.Concat(ends).ToLookup(end => end.Point, end => end.Name);
    }

    private static Bay? FindBay(District? earlier, string id) => earlier?.FindBay(id) is int index ? earlier.Bays[index] : null;

    private static string? ChooseLabel(BayRow row, Bay? earlier)
    {
        string? kept = earlier?.Label == row.OverruledLabel ? null : earlier?.Label;
        string? label = row.Label ?? kept;
        return label == row.Id ? null : label;
    }

    private Point MakePoint(int point, string id)
    {
        Coordinate? degrees = _projection.ToDegrees(_network.PositionOf(point));
        return new Point(id, degrees?.X, degrees?.Y);
    }

    private bool HasMoved(BayRow row, Bay? earlier)
    {
        if (!_projection.IsFromDegrees || earlier is not { Lon: double lon, Lat: double lat })
            return false;

        return _projection.ToMetres(new Coordinate(lon, lat)).Distance(row.Position!) > SameBayMetres;
    }

    private Bay MakeBay(PlacedBay bay, string point, ILookup<string, string?> namesAtPoint, District? earlierDistrict)
    {
        Bay? earlier = FindBay(earlierDistrict, bay.Row.Id);
        Coordinate? degrees = _projection.ToDegrees(bay.Row.Position!);
        string? street = _namer.StreetOf(bay, earlierDistrict, HasMoved(bay.Row, earlier) ? null : earlier?.Street);
        bool isStreetPlain = namesAtPoint[point].All(name => name == street);
        return new Bay(bay.Row.Id, point, _cabinetOfRow[bay.Row].Id!, earlier?.FixedRate)
        {
            Lon = degrees?.X ?? earlier?.Lon,
            Lat = degrees?.Y ?? earlier?.Lat,
            Label = ChooseLabel(bay.Row, earlier),
            Street = isStreetPlain ? null : street,
            MaxStay = earlier?.MaxStay,
        };
    }
}
