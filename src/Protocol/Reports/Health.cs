using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Reports;

/// <summary>
/// A cabinet's faults and counters, which both the <c>health</c> topic and the <c>status</c> command give. Every release sends
/// all of the required fields, so a field that is added later must be optional.
/// </summary>
public record Health : IJsonOnDeserialized
{
    /// <summary>Ends <see cref="LastEvent"/> while the disk has not been read, and so may hold more.</summary>
    public const string MoreUnread = " ?";

    private const int BeforeDerivedFields = -1;

    /// <summary>Whether there is no fault.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required bool Ok { get; init; }

    /// <summary>All that is wrong.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required IReadOnlyList<FaultPayload> Faults { get; init; }

    /// <summary>Equal at cabinets that price from the same file and the same states.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required string Digest { get; init; }

    /// <summary>The district file in force.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required string DistrictHash { get; init; }

    /// <summary>That of the file's offer, or zero for the file on the cabinet's disk. Release 0.1.0 leaves it out.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public long? Revision { get; init; }

    /// <summary>The highest revision ever taken up, if that is not the one in force. The next offer should go above it.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? HighestRevision { get; init; }

    /// <summary>The daemon's release.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required string Version { get; init; }

    /// <summary>The peers whose states count.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required long PeersLive { get; init; }

    /// <summary>The other peers.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required long PeersMissing { get; init; }

    /// <summary>Events that the broker does not have yet.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required long Outbox { get; init; }

    /// <summary>Events that ever fell out of a full outbox.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required long EventsLost { get; init; }

    /// <summary>
    /// The number of the last event, or empty if there has been none. It is a list if a disk was read late. Release 0.1.0
    /// leaves it out.
    /// </summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public string? LastEvent { get; init; }

    /// <summary>Messages that were malformed or past a limit.</summary>
    [JsonPropertyOrder(BeforeDerivedFields)]
    public required long Refused { get; init; }

    /// <summary>A file that the cabinet has stored, and will switch to at a set time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DistrictOffer? Next { get; init; }

    /// <summary>An upgrade that is under way, or has ended within a day.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public UpgradeReport? Upgrade { get; init; }

    /// <summary>When the first of its certificates expires, in epoch milliseconds. A public authority's do not count.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? CertificateExpires { get; init; }

    /// <summary>The sensors that report by MQTT, if there are any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<SensorHealth>? Sensors { get; init; }

    /// <summary>The serializer checks fields for null, but not the items of a list.</summary>
    public void OnDeserialized()
    {
        if (Faults.Any(fault => fault is null))
            throw new JsonException("a fault is null");
        if (Sensors?.Any(sensor => sensor is null) == true)
            throw new JsonException("a sensor is null");
    }
}
