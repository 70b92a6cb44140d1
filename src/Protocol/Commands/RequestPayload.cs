using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>Any request: an id, and the command's arguments beside it.</summary>
public sealed record RequestPayload
{
    /// <summary>Text or a number, which the answer repeats.</summary>
    public JsonElement? Id { get; set; }

    /// <summary>Every other field, by name.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Arguments { get; set; } = [];
}
