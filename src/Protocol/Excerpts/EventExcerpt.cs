using System.Text.Json.Serialization;
using Kerbside.Protocol.Events;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Excerpts;

/// <summary>
/// What a collector needs of a <see cref="CurbEvent"/>. An excerpt can be read from any JSON object: a field that is missing or
/// of the wrong kind is null. So a tool can keep or pass on a payload from another release, or from another maker's device.
/// </summary>
public sealed record EventExcerpt
{
    /// <summary>See <see cref="CurbEvent.Id"/>.</summary>
    [JsonPropertyName(CurbEvent.IdKey)]
    [JsonConverter(typeof(LenientConverter<string>))]
    public string? Id { get; init; }

    /// <summary>See <see cref="CurbEvent.Type"/>. The specification has more types than cabinets send.</summary>
    [JsonPropertyName(CurbEvent.TypeKey)]
    [JsonConverter(typeof(LenientConverter<string>))]
    public string? Type { get; init; }

    /// <summary>See <see cref="CurbEvent.Time"/>.</summary>
    [JsonPropertyName(CurbEvent.TimeKey)]
    [JsonConverter(typeof(LenientConverter<long?>))]
    public long? Time { get; init; }

    /// <summary>See <see cref="CurbEvent.StayId"/>.</summary>
    [JsonPropertyName(CurbEvent.StayIdKey)]
    [JsonConverter(typeof(LenientConverter<string>))]
    public string? StayId { get; init; }

    /// <summary>See <see cref="CurbEvent.Cabinet"/>.</summary>
    [JsonPropertyName(CurbEvent.CabinetKey)]
    [JsonConverter(typeof(LenientConverter<string>))]
    public string? Cabinet { get; init; }

    /// <summary>See <see cref="CurbEvent.Attributes"/>.</summary>
    [JsonPropertyName(CurbEvent.AttributesKey)]
    [JsonConverter(typeof(LenientConverter<StayAttributes>))]
    public StayAttributes? Attributes { get; init; }
}
