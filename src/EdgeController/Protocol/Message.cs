using System.Text;
using System.Text.Json.Nodes;

namespace Kerbside.Controller.Protocol;

/// <summary>An MQTT message, in or out.</summary>
internal sealed record Message(string Topic, byte[] Payload, bool Retained = false)
{
    public Message(string topic, string text, bool retained = false)
        : this(topic, Encoding.UTF8.GetBytes(text), retained) { }

    public Message(string topic, JsonObject json, bool retained = false)
        : this(topic, Json.Write(json), retained) { }

    /// <summary>QoS 1. Retained state does without: it is sent afresh on every connection.</summary>
    public bool AtLeastOnce { get; init; }

    /// <summary>If set, the sender is told this number once the broker has the message.</summary>
    public long? Receipt { get; init; }

    public string? ResponseTopic { get; init; }

    public byte[]? Correlation { get; init; }

    public string Text => Encoding.UTF8.GetString(Payload);
}
