using System.Text.Json.Serialization;
using Kerbside.Pricing.Counts;
using Kerbside.Protocol.Commands;

namespace Kerbside.CabinetMachine.Saved;

/// <summary>The list of records that are stored as JSON.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(SavedOwner))]
[JsonSerializable(typeof(SavedEpoch))]
[JsonSerializable(typeof(Dictionary<string, SavedBay?>))]
[JsonSerializable(typeof(Dictionary<string, double[]?>))]
[JsonSerializable(typeof(StaySums))]
[JsonSerializable(typeof(SavedDistrict))]
[JsonSerializable(typeof(SavedNext))]
[JsonSerializable(typeof(SavedOffers))]
[JsonSerializable(typeof(SavedRun))]
[JsonSerializable(typeof(SavedWrite))]
[JsonSerializable(typeof(SavedNumbers))]
[JsonSerializable(typeof(StayTiming))]
[JsonSerializable(typeof(SensorMemory))]
[JsonSerializable(typeof(AuditEntry))]
[JsonSerializable(typeof(Records))]
internal sealed partial class SavedContext : JsonSerializerContext;
