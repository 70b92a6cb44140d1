using System.Text.Json.Serialization;
using Kerbside.Workbench.Replay.Reports;

namespace Kerbside.Workbench.Replay;

/// <summary>The records that <c>price</c> and <c>replay</c> print.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(PriceOutput))]
[JsonSerializable(typeof(ReplayOutput))]
internal sealed partial class ReplayJson : JsonSerializerContext;
