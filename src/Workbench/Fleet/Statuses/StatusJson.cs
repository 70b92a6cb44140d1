using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Statuses;

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase
)]
[JsonSerializable(typeof(StatusOutput))]
internal sealed partial class StatusJson : JsonSerializerContext;
