using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>One change that a cabinet has carried out. It is stored in this form too.</summary>
public sealed record AuditEntry
{
    /// <summary>In epoch milliseconds.</summary>
    public required long Time { get; init; }

    /// <summary>The command's name, or, for a change of district file, <c>publish</c>, <c>reload</c> or <c>recall</c>.</summary>
    public required string Command { get; init; }

    /// <summary>The request as it came, if there was one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonElement? Request { get; init; }

    /// <summary>What the answer gave.</summary>
    public required JsonElement Data { get; init; }
}
