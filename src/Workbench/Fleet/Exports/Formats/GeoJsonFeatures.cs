namespace Kerbside.Workbench.Fleet.Exports.Formats;

/// <summary>A whole GeoJSON file.</summary>
internal sealed record GeoJsonFeatures(string Type, IReadOnlyList<GeoJsonFeature> Features)
{
    public static GeoJsonFeatures Of(IReadOnlyList<GeoJsonFeature> features) => new("FeatureCollection", features);
}
