using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Projections;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace Kerbside.Workbench.Import.Reports;

/// <summary>Compares an import's districts with those that it replaces.</summary>
internal static class DistrictChanges
{
    private const double MovedMetres = 10;

    /// <summary>Every kind of change, even those that touch nothing; but none at all for a first import.</summary>
    public static List<ChangeEntry> Between(IReadOnlyList<District> earlier, IReadOnlyList<District> current)
    {
        if (earlier.Count == 0)
            return [];

        OrderedDictionary<string, Point> baysBefore = LocateBays(earlier);
        OrderedDictionary<string, Point> baysAfter = LocateBays(current);
        List<string> cabinetsBefore = ListCabinets(earlier);
        List<string> cabinetsAfter = ListCabinets(current);
        IEnumerable<string> keptBays = baysAfter.Keys.Where(baysBefore.ContainsKey);
        return
        [
            new ChangeEntry("Bays added", [.. baysAfter.Keys.Except(baysBefore.Keys)]),
            new ChangeEntry("Bays removed", [.. baysBefore.Keys.Except(baysAfter.Keys)]),
            new ChangeEntry("Bays moved", [.. keptBays.Where(id => HasMoved(baysBefore[id], baysAfter[id]))]),
            new ChangeEntry("Cabinets added", [.. cabinetsAfter.Except(cabinetsBefore)]),
            new ChangeEntry("Cabinets left with no bays", [.. cabinetsBefore.Except(cabinetsAfter)]),
        ];
    }

    private static OrderedDictionary<string, Point> LocateBays(IReadOnlyList<District> districts)
    {
        OrderedDictionary<string, Point> pointOfBay = [];
        foreach (District district in districts)
        {
            foreach ((int index, Bay bay) in district.Bays.Index())
                pointOfBay.TryAdd(bay.Id, district.Points[district.PointOfBay[index]]);
        }

        return pointOfBay;
    }

    private static List<string> ListCabinets(IReadOnlyList<District> districts)
    {
        List<string> cabinets = [];
        foreach (District district in districts)
        {
            foreach (Segment segment in district.Segments)
                cabinets.Add($"{district.Id}/{segment.Cabinet}");
        }

        return cabinets;
    }

    private static bool HasMoved(Point before, Point after)
    {
        Coordinate? from = DegreesOf(before);
        Coordinate? to = DegreesOf(after);
        if (from is null || to is null)
            return false;

        Coordinate offset = new LocalProjection(from).ToMetres(to);
        return offset.Distance(new Coordinate(0, 0)) > MovedMetres;
    }

    private static Coordinate? DegreesOf(Point point)
    {
        if (point.Lon is null || point.Lat is null)
            return null;
        return new Coordinate(point.Lon.Value, point.Lat.Value);
    }
}
