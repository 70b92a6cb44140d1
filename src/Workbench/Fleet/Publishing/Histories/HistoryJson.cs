using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Publishing.Histories;

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(PublishHistory))]
internal sealed partial class HistoryJson : JsonSerializerContext;
