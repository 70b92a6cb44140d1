using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Events;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Fleet.Exports;

/// <summary>A district's bays and their rates at one moment, for other people's software. A zone is a cabinet's bays.</summary>
internal sealed class CurbExport
{
    // A district file has only a bay's place along the centreline, so its outline is a nominal one.
    private const double LengthMetres = 6;
    private const double WidthMetres = 2.4;

    private readonly DistrictFile _file;
    private readonly District _district;
    private readonly PostedBay[] _posted;
    private readonly long _time;
    private readonly LocalProjection _projection;

    public CurbExport(DistrictFile file, string path, PostedBay[] posted, DateTimeOffset time)
    {
        (_file, _district, _posted, _time) = (file, file.District, posted, time.ToUnixTimeMilliseconds());
        if (_district.PointOfBay.Select(point => _district.Points[point]).FirstOrDefault(point => point.Lon is null) is { } lost)
            throw new InputException($"{path}: point '{lost.Id}' has a bay but no lon and lat, which an export needs");
        _projection = new LocalProjection(Degrees(_district.PointOfBay[0])!);
    }

    public JsonObject Cds()
    {
        // The specification prices zones and not spaces, so a zone carries its highest rate, and each space its own.
        int?[] rates = [.. _district.Segments.Select(segment => segment.Bays.Max(bay => _posted[bay].MinorUnits))];
        var data = new JsonObject
        {
            ["zones"] = Json.List(_district.Segments.Zip(rates), zone => Zone(zone.First, zone.Second)),
            ["spaces"] = Json.List(Enumerable.Range(0, _posted.Length), Space),
            ["policies"] = Json.List(rates.Distinct().Order(), Policy),
        };
        return CdsResponse.Around(data, _district.Tariff.Currency, _file.Zone, _time);
    }

    public JsonObject GeoJson() =>
        new()
        {
            ["type"] = "FeatureCollection",
            ["features"] = Json.List(
                _district
                    .Bays.Select(
                        (bay, i) =>
                            Feature(
                                Shape("Point", Pair(Degrees(_district.PointOfBay[i])!)),
                                new()
                                {
                                    ["kind"] = "space",
                                    ["id"] = bay.Id,
                                    ["cabinet"] = bay.Cabinet,
                                    ["state"] = EnumNames.Of(_posted[i].State),
                                    ["rate"] = _posted[i].MinorUnits,
                                    ["currency"] = _district.Tariff.Currency,
                                }
                            )
                    )
                    .Concat(
                        _district.Segments.Select(segment =>
                            Feature(Outline(segment.Bays), new() { ["kind"] = "zone", ["cabinet"] = segment.Cabinet })
                        )
                    ),
                feature => feature
            ),
        };

    private static JsonObject Feature(JsonObject geometry, JsonObject properties) =>
        new()
        {
            ["type"] = "Feature",
            ["geometry"] = geometry,
            ["properties"] = properties,
        };

    private static JsonObject Shape(string type, JsonArray coordinates) =>
        new() { ["type"] = type, ["coordinates"] = coordinates };

    private static JsonArray Pair(Coordinate at) => new(at.X, at.Y);

    private string PolicyId(int? rate) => $"{CdsIds.Of("policy", _district.Id, _district.Tariff.Currency, $"{rate}")}";

    private JsonObject Zone(Segment segment, int? rate) =>
        new()
        {
            ["curb_zone_id"] = $"{CdsIds.Zone(_district.Id, segment.Cabinet)}",
            ["name"] = segment.Cabinet,
            ["geometry"] = Outline(segment.Bays),
            ["curb_policy_ids"] = Json.List([PolicyId(rate)]),
            ["curb_space_ids"] = Json.List(segment.Bays, bay => $"{CdsIds.Space(_district.Id, _posted[bay].Id)}"),
            ["num_spaces"] = segment.Bays.Length,
            ["published_date"] = _time,
            ["last_updated_date"] = _time,
            ["start_date"] = _time,
        };

    private JsonObject Space(int bay)
    {
        var attributes = new JsonObject { ["state"] = EnumNames.Of(_posted[bay].State) };
        if (_posted[bay].MinorUnits is { } rate)
            attributes["rate"] = $"{rate}";
        return new JsonObject
        {
            ["curb_space_id"] = $"{CdsIds.Space(_district.Id, _posted[bay].Id)}",
            ["name"] = _posted[bay].Id,
            ["geometry"] = Outline([bay]),
            ["curb_zone_id"] = $"{CdsIds.Zone(_district.Id, _district.Bays[bay].Cabinet)}",
            ["length"] = (int)(100 * LengthMetres),
            ["available"] = _posted[bay].State == BayState.Free,
            ["published_date"] = _time,
            ["last_updated_date"] = _time,
            ["custom_attributes"] = attributes,
        };
    }

    // A zone with nothing on offer has no rate.
    private JsonObject Policy(int? rate)
    {
        var rule = new JsonObject { ["activity"] = "parking" };
        if (rate is not null)
            rule["rate"] = new JsonArray(new JsonObject { ["rate"] = rate, ["rate_unit"] = "hour" });
        return new JsonObject
        {
            ["curb_policy_id"] = PolicyId(rate),
            ["published_date"] = _time,
            ["priority"] = 1,
            ["rules"] = new JsonArray(rule),
        };
    }

    private JsonObject Outline(IEnumerable<int> bays)
    {
        // The hull is clockwise, and GeoJSON wants an outer ring the other way.
        Coordinate[] ring = GeometryFactory
            .Default.CreateMultiPointFromCoords([.. bays.SelectMany(Corners)])
            .ConvexHull()
            .Reverse()
            .Coordinates;
        return Shape("Polygon", new JsonArray(Json.List(ring, corner => Pair(_projection.ToDegrees(corner)!))));
    }

    private Coordinate[] Corners(int bay)
    {
        int point = _district.PointOfBay[bay];
        Coordinate at = _projection.ToMetres(Degrees(point)!);
        Coordinate next = Degrees(_district.Graph.LinksOf(point)[0].Point) is { } known ? _projection.ToMetres(known) : at;
        (double sine, double cosine) = Math.SinCos(Math.Atan2(next.Y - at.Y, next.X - at.X));
        return
        [
            .. from along in new[] { -LengthMetres / 2, LengthMetres / 2 }
            from across in new[] { -WidthMetres / 2, WidthMetres / 2 }
            select new Coordinate(at.X + (along * cosine) - (across * sine), at.Y + (along * sine) + (across * cosine)),
        ];
    }

    private Coordinate? Degrees(int point) => _district.Points[point] is { Lon: { } lon, Lat: { } lat } ? new(lon, lat) : null;
}
