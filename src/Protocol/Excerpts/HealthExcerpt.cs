using System.Text.Json;
using System.Text.Json.Serialization;
using Kerbside.Protocol.Reports;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Excerpts;

/// <summary>
/// What an onlooker needs of a <see cref="HealthPayload"/>. A field that is missing or of the wrong kind is null.
/// </summary>
/// <param name="Faults">Read each as a <see cref="FaultExcerpt"/>. One that cannot be read is still a fault.</param>
/// <param name="Digest">See <see cref="Health.Digest"/>.</param>
/// <param name="DistrictHash">See <see cref="Health.DistrictHash"/>.</param>
/// <param name="Time">See <see cref="HealthPayload.Time"/>.</param>
/// <param name="Outbox">See <see cref="Health.Outbox"/>.</param>
/// <param name="LastEvent">See <see cref="Health.LastEvent"/>.</param>
/// <param name="Revision">See <see cref="Health.Revision"/>.</param>
/// <param name="HighestRevision">See <see cref="Health.HighestRevision"/>.</param>
/// <param name="PeersLive">See <see cref="Health.PeersLive"/>.</param>
/// <param name="PeersMissing">See <see cref="Health.PeersMissing"/>.</param>
/// <param name="Version">See <see cref="Health.Version"/>.</param>
/// <param name="EventsLost">See <see cref="Health.EventsLost"/>.</param>
/// <param name="Next">See <see cref="Health.Next"/>.</param>
/// <param name="Upgrade">See <see cref="Health.Upgrade"/>.</param>
/// <param name="CertificateExpires">See <see cref="Health.CertificateExpires"/>.</param>
/// <param name="Sensors">See <see cref="Health.Sensors"/>.</param>
public sealed record HealthExcerpt(
    [property: JsonConverter(typeof(LenientConverter<IReadOnlyList<JsonElement>>))] IReadOnlyList<JsonElement>? Faults = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Digest = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? DistrictHash = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? Time = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? Outbox = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? LastEvent = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? Revision = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? HighestRevision = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? PeersLive = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? PeersMissing = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Version = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? EventsLost = null,
    [property: JsonConverter(typeof(LenientConverter<DistrictOffer>))] DistrictOffer? Next = null,
    [property: JsonConverter(typeof(LenientConverter<UpgradeReport>))] UpgradeReport? Upgrade = null,
    [property: JsonConverter(typeof(LenientConverter<long?>))] long? CertificateExpires = null,
    [property: JsonConverter(typeof(LenientConverter<IReadOnlyList<SensorHealth?>>))] IReadOnlyList<SensorHealth?>? Sensors = null
);
