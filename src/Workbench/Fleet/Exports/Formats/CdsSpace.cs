using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Exports.Formats;

/// <summary>A bay.</summary>
internal sealed record CdsSpace(
    Guid CurbSpaceId,
    string Name,
    GeoJsonPolygon Geometry,
    Guid CurbZoneId,
    [property: JsonPropertyName("length")] int LengthCentimetres,
    bool Available,
    long PublishedDate,
    long LastUpdatedDate,
    CdsSpace.Attributes CustomAttributes
)
{
    /// <summary>The specification allows only text here.</summary>
    internal sealed record Attributes(
        string State,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Rate
    );
}
