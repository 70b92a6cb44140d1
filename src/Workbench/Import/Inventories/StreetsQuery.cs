using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>Tells a user who has no streets how to get those around their bays from OpenStreetMap. It makes no request.</summary>
internal static class StreetsQuery
{
    // Enough to take in the streets by which the outer bays are joined.
    private const double MarginMetres = 300;

    // One mistyped position must not ask for half a country.
    private const double FarthestMetres = 50_000;

    // Pavements, driveways and the aisles of car parks would take bays from the streets beside them.
    private const string Roads = "^(trunk|primary|secondary|tertiary|unclassified|residential|living_street|pedestrian|service)";
    private const string PrivateWays = "driveway|parking_aisle";

    /// <summary>Empty if no bay is left to ask for.</summary>
    /// <param name="bays">In metres.</param>
    /// <param name="projection">From degrees.</param>
    public static IEnumerable<string> Lines(IEnumerable<BayRow> bays, LocalProjection projection)
    {
        var bounds = new Envelope(bays.Select(bay => bay.Position!).Where(place => place.Distance(new(0, 0)) < FarthestMetres));
        if (bounds.IsNull)
            return [];

        bounds.ExpandBy(MarginMetres);
        Coordinate southWest = projection.ToDegrees(new Coordinate(bounds.MinX, bounds.MinY))!;
        Coordinate northEast = projection.ToDegrees(new Coordinate(bounds.MaxX, bounds.MaxY))!;
        string box = $"{southWest.Y:F5},{southWest.X:F5},{northEast.Y:F5},{northEast.X:F5}";
        string query = $"[timeout:300];way[highway~\"{Roads}\"][service!~\"{PrivateWays}\"]({box});(._;>;);out;";
        string size = $"{bounds.Width / 1000:F1} by {bounds.Height / 1000:F1} km";
        return
        [
            $"OpenStreetMap has the streets around these bays. This asks for {size}:",
            "",
            $"  curl --fail -o streets.osm --data-urlencode 'data={query}' https://overpass-api.de/api/interpreter",
            "",
            "Without curl, run the text after data= at https://overpass-turbo.eu, and export the result as raw OSM data.",
            "Then import again with --streets streets.osm. The data is © OpenStreetMap contributors, under the ODbL.",
        ];
    }
}
