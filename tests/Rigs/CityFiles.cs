namespace Kerbside.Tests.Rigs;

/// <summary>One made-up T of streets and three bays, in each format that cities publish.</summary>
internal static class CityFiles
{
    public const string GeoJsonStreets = """
        {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry": {"type": "MultiLineString",
         "coordinates": [[[144.9, -37.9], [144.901, -37.9], [144.902, -37.9]], [[144.901, -37.9], [144.901, -37.899]]]}}]}
        """;

    public const string WktStreets = """
        name,type,geometry
        High,street,"LINESTRING (144.9 -37.9, 144.901 -37.9, 144.902 -37.9)"
        Low,street,"LINESTRING (144.901 -37.9, 144.901 -37.899)"
        Ring,Freeway,"LINESTRING (144.9 -37.90004, 144.902 -37.90004)"
        """;

    public const string OsmStreets = """
        <?xml version="1.0"?>
        <osm>
          <node id="1" lon="144.9" lat="-37.9"/>
          <node id="2" lon="144.901" lat="-37.9"/>
          <node id="3" lon="144.902" lat="-37.9"/>
          <node id="4" lon="144.901" lat="-37.899"/>
          <way id="5"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/></way>
          <way id="6"><nd ref="2"/><nd ref="4"/><tag k="highway" v="residential"/></way>
          <way id="7"><nd ref="1"/><nd ref="4"/></way>
        </osm>
        """;

    public const string CsvBays = "bay_id,lat,lon\n007,-37.90005,144.9003\nZoë,-37.90005,144.9016\n9,-37.8995,144.90105\n";

    public const string GeoJsonBays = """
        {"type": "FeatureCollection", "features": [
         {"type": "Feature", "properties": {"bayId": "007"},
          "geometry": {"type": "Point", "coordinates": [144.9003, -37.90005]}},
         {"type": "Feature", "properties": {"bayId": "Zoë"}, "geometry": {"type": "Polygon", "coordinates":
          [[[144.90158, -37.90006], [144.90162, -37.90006], [144.90162, -37.90004],
            [144.90158, -37.90004], [144.90158, -37.90006]]]}},
         {"type": "Feature", "properties": {"bayId": 9},
          "geometry": {"type": "Point", "coordinates": ["144.90105", "-37.8995"]}}]}
        """;
}
