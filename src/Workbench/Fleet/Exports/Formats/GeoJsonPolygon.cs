namespace Kerbside.Workbench.Fleet.Exports.Formats;

/// <summary>An area, as GeoJSON writes it.</summary>
internal sealed record GeoJsonPolygon(string Type, double[][][] Coordinates)
{
    /// <param name="ring">Longitudes and latitudes, anticlockwise, ending where they began.</param>
    public static GeoJsonPolygon Inside(double[][] ring) => new("Polygon", [ring]);
}
