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

    public const string OverpassStreets = """
        {"version": 0.6, "elements": [
         {"type": "way", "id": 5, "nodes": [1, 2, 3], "tags": {"highway": "primary"}},
         {"type": "way", "id": 6, "nodes": [2, 4], "tags": {"highway": "residential"},
          "geometry": [{"lat": -37.9, "lon": 144.901}, {"lat": -37.899, "lon": 144.901}]},
         {"type": "node", "id": 1, "lat": -37.9, "lon": 144.9},
         {"type": "node", "id": 2, "lat": -37.9, "lon": 144.901},
         {"type": "node", "id": 3, "lat": -37.9, "lon": 144.902}]}
        """;

    public const string EsriStreets = """
        // From the city's server.
        {"geometryType": "esriGeometryPolyline", "spatialReference": {"wkid": 4326}, "features": [{"attributes": {"FID": 1},
         "geometry": {"paths": [[[144.9, -37.9], [144.901, -37.9], [144.902, -37.9]], [[144.901, -37.9], [144.901, -37.899]]]}}]}
        """;

    public const string EsriBays = """
        {"spatialReference": {"wkid": 4326}, "fields": [{"name": "A"}, {"name": "B"}, {"name": "C"}, {"name": "D"}], "features": [
         {"attributes": {"BAY": "007"}, "geometry": {"x": 144.9003, "y": -37.90005}},
         {"attributes": {"BAY": "Zoë"}, "geometry": {"rings": [[[144.90158, -37.90006], [144.90158, -37.90004],
          [144.90162, -37.90004], [144.90162, -37.90006], [144.90158, -37.90006]]]}},
         {"attributes": {"BAY": 9}, "geometry": {"points": [[144.90105, -37.8995]]}}]}
        """;

    /// <summary>Both the streets and the bays, with fields in each of the three places that KML has for them.</summary>
    public const string Kml = """
        <?xml version="1.0"?>
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>City</name>
         <Folder><name>Roads</name><Placemark><MultiGeometry>
          <LineString><coordinates>144.9,-37.9,0 144.901,-37.9,0
           144.902, -37.9</coordinates></LineString>
          <LineString><coordinates>144.901,-37.9 144.901,-37.899</coordinates></LineString></MultiGeometry></Placemark></Folder>
         <Folder><name>Meters</name>
          <Placemark><ExtendedData><Data name="bay"><value>007</value></Data></ExtendedData>
           <Point><coordinates>144.9003,-37.90005</coordinates></Point></Placemark>
          <Placemark><description><![CDATA[<table><tr><td>bay</td> <td>Zo&euml;</td></tr></table>]]></description>
           <Point><coordinates>144.9016,-37.90005</coordinates></Point></Placemark>
          <Placemark><ExtendedData><SchemaData><SimpleData name="bay">9</SimpleData></SchemaData></ExtendedData>
           <Point><coordinates>144.90105,-37.8995</coordinates></Point></Placemark></Folder></Document></kml>
        """;

    public const string WktBays = """
        bay_id,WKT
        007,POINT (144.9003 -37.90005)
        Zoë,POINT (144.9016 -37.90005)
        9,POINT (144.90105 -37.8995)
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
