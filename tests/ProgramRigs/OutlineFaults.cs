using System.Text.Json;
using System.Text.Json.Nodes;
using Kerbside.Tests.Rigs;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.IO.Converters;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>Where an export's outlines break the rules of the specification or of GeoJSON.</summary>
internal static class OutlineFaults
{
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };

    public static Geometry GeometryOf(JsonNode place) => place["geometry"].Deserialize<Geometry>(GeoJson)!;

    /// <summary>What no district may have: an outline that is not one valid polygon, or touches another of its kind.</summary>
    public static List<string> In(JsonNode export)
    {
        Place[] zones = PlacesIn(export, "zones");
        Place[] spaces = PlacesIn(export, "spaces");
        IEnumerable<Place> unsound = zones.Concat(spaces).Where(place => !IsSoundPolygon(place.Shape));
        return [.. unsound.Select(place => $"{place.Name} is no sound polygon"), .. Touching(zones), .. Touching(spaces)];
    }

    /// <summary>The spaces outside their zones, which only a tight crowd of several cabinets' bays may have.</summary>
    public static IEnumerable<string> StraysIn(JsonNode export)
    {
        Dictionary<string, Place> zones = PlacesIn(export, "zones").ToDictionary(zone => zone.ZoneId);
        IEnumerable<Place> strays = PlacesIn(export, "spaces").Where(space => !zones[space.ZoneId].Shape.Contains(space.Shape));
        return strays.Select(space => space.Name);
    }

    private static Place[] PlacesIn(JsonNode export, string list) => [.. export.Listed(list).Select(json => PlaceOf(list, json))];

    private static Place PlaceOf(string list, JsonNode json) =>
        new($"{list}/{json["name"]}", json["curb_zone_id"].Text()!, GeometryOf(json));

    private static bool IsSoundPolygon(Geometry shape) =>
        shape is Polygon { IsValid: true, IsEmpty: false, Shell.IsCCW: true } polygon && polygon.Holes.All(hole => !hole.IsCCW);

    private static IEnumerable<string> Touching(Place[] places)
    {
        var index = new STRtree<Place>();
        foreach (Place place in places)
            index.Insert(place.Shape.EnvelopeInternal, place);

        foreach (Place place in places)
        {
            IEnumerable<Place> others = index.Query(place.Shape.EnvelopeInternal).Where(other => other.Name != place.Name);
            if (others.FirstOrDefault(other => other.Shape.Intersects(place.Shape)) is { } touched)
                yield return $"{place.Name} touches {touched.Name}";
        }
    }

    private sealed record Place(string Name, string ZoneId, Geometry Shape);
}
