using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>close</c>, <c>open</c> and <c>override</c>.</summary>
/// <param name="Bays">The bays that were changed.</param>
/// <param name="Until">When the change ends, in ISO 8601, if it does and the clock is trusted.</param>
/// <param name="Rate">An override's rate.</param>
public sealed record BaysResult(
    IReadOnlyList<string> Bays,
    string? Until,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? Rate = null
);
