using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The answer to any request.</summary>
/// <param name="Id">The request's, or null if it had none that could be read.</param>
/// <param name="Ok">Whether the command ran.</param>
public sealed record ResponsePayload(JsonElement? Id, bool Ok)
{
    /// <summary>What a command that ran gives.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonElement? Data { get; init; }

    /// <summary>Why it did not run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Error { get; init; }

    /// <summary>
    /// False if a change is in force but is not on the disk, so that a restart would undo it. Otherwise absent.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Saved { get; init; }

    /// <summary>What the sender should know although the answer is ok.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Warning { get; init; }
}
