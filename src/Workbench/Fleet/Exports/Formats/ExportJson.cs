using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Exports.Formats;

/// <summary>The exported documents. This folder's records follow other people's specifications, whose names they keep.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower
)]
[JsonSerializable(typeof(CdsResponse<CdsCurbs>), TypeInfoPropertyName = "CurbsResponse")]
[JsonSerializable(typeof(CdsResponse<CdsEvents>), TypeInfoPropertyName = "EventsResponse")]
[JsonSerializable(typeof(GeoJsonFeatures))]
internal sealed partial class ExportJson : JsonSerializerContext;
