using System.Text.Json;
using System.Text.Json.Serialization;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Events;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Reports;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Payloads;

/// <summary>The list of records that travel by MQTT. A new payload, argument or answer needs a line here.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(WholeNumberConverter)]
)]
[JsonSerializable(typeof(JsonElement))]
[JsonSerializable(typeof(bool))]
[JsonSerializable(typeof(long))]
[JsonSerializable(typeof(string))]
[JsonSerializable(typeof(IReadOnlyList<string>))]
[JsonSerializable(typeof(HealthPayload))]
[JsonSerializable(typeof(PricesPayload))]
[JsonSerializable(typeof(LogLine))]
[JsonSerializable(typeof(DistrictOffer))]
[JsonSerializable(typeof(CurbEvent))]
[JsonSerializable(typeof(UpgradeOrder))]
[JsonSerializable(typeof(RequestPayload))]
[JsonSerializable(typeof(ResponsePayload))]
[JsonSerializable(typeof(EventExcerpt))]
[JsonSerializable(typeof(FaultExcerpt))]
[JsonSerializable(typeof(HealthExcerpt))]
[JsonSerializable(typeof(ResponseExcerpt))]
[JsonSerializable(typeof(CommonArguments))]
[JsonSerializable(typeof(BayArguments))]
[JsonSerializable(typeof(BaysArguments))]
[JsonSerializable(typeof(CountArguments))]
[JsonSerializable(typeof(DistrictFileArguments))]
[JsonSerializable(typeof(EventsArguments))]
[JsonSerializable(typeof(ExpiryArguments))]
[JsonSerializable(typeof(IdentifyArguments))]
[JsonSerializable(typeof(LogLevelArguments))]
[JsonSerializable(typeof(OverrideArguments))]
[JsonSerializable(typeof(SimulateArguments))]
[JsonSerializable(typeof(AuditReport))]
[JsonSerializable(typeof(BaysResult))]
[JsonSerializable(typeof(CalibrationResult))]
[JsonSerializable(typeof(ConfigReport))]
[JsonSerializable(typeof(DistrictChange))]
[JsonSerializable(typeof(DistrictFilePage))]
[JsonSerializable(typeof(EventsReport))]
[JsonSerializable(typeof(IdentifyResult))]
[JsonSerializable(typeof(LogLevelResult))]
[JsonSerializable(typeof(LogsReport))]
[JsonSerializable(typeof(PeersReport))]
[JsonSerializable(typeof(PriceExplanation))]
[JsonSerializable(typeof(RestartResult))]
[JsonSerializable(typeof(SelfTestReport))]
[JsonSerializable(typeof(SensorsReport))]
[JsonSerializable(typeof(SimulateResult))]
[JsonSerializable(typeof(StatusReport))]
[JsonSerializable(typeof(UpgradeResult))]
internal sealed partial class PayloadContext : JsonSerializerContext;
