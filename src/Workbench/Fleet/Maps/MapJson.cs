using System.Text.Json.Serialization;

namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>What <c>live.js</c> reads. The plain types are those in the lists of mixed values.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase
)]
[JsonSerializable(typeof(MapStreets))]
[JsonSerializable(typeof(MapUpdate))]
[JsonSerializable(typeof(BayDetail))]
[JsonSerializable(typeof(CabinetDetail))]
[JsonSerializable(typeof(int))]
[JsonSerializable(typeof(string))]
internal sealed partial class MapJson : JsonSerializerContext;
