using System.Text;

namespace Kerbside.Protocol;

/// <summary>An MQTT message, in or out.</summary>
/// <param name="Topic">Where it is published.</param>
/// <param name="Payload">Its bytes.</param>
/// <param name="Retained">Going out, whether the broker should keep it. Coming in, whether it is such a kept copy.</param>
public sealed record Message(string Topic, byte[] Payload, bool Retained = false)
{
    /// <summary>A message of UTF-8 text.</summary>
    public Message(string topic, string text, bool retained = false)
        : this(topic, Encoding.UTF8.GetBytes(text), retained) { }

    /// <summary>QoS 1. Retained state does without: it is sent afresh on every connection.</summary>
    public bool AtLeastOnce { get; init; }

    /// <summary>If set, the sender is told this number once the broker has the message.</summary>
    public long? Receipt { get; init; }

    /// <summary>Where an MQTT 5 requester wants its answer.</summary>
    public string? ResponseTopic { get; init; }

    /// <summary>MQTT 5 correlation data, which an answer returns.</summary>
    public byte[]? Correlation { get; init; }

    /// <summary>The payload as text.</summary>
    public string Text => Encoding.UTF8.GetString(Payload);
}
