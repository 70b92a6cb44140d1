using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Requests;

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase
)]
[JsonSerializable(typeof(FleetAnswers))]
internal sealed partial class AnswersJson : JsonSerializerContext;
