using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Import.Previews;

/// <summary>Writes the preview's data as JSON.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(PreviewData))]
internal sealed partial class PreviewContext : JsonSerializerContext;
