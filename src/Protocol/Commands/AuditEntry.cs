using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>One change that a cabinet has carried out. It is stored in this form too.</summary>
public sealed record AuditEntry
{
    /// <summary>In epoch milliseconds.</summary>
    public required long Time { get; init; }

    /// <summary>The command's name, or how the district file changed: publish, schedule, reload or recall.</summary>
    public required string Command { get; init; }

    /// <summary>The login that the request's topic names, or one of <see cref="Senders"/>. Null if no message caused it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Sender { get; init; }

    /// <summary>The request as it came, if there was one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonElement? Request { get; init; }

    /// <summary>What the answer gave.</summary>
    public required JsonElement Data { get; init; }
}
