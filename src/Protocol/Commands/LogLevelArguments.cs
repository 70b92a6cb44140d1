using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The arguments of <c>log-level</c>.</summary>
/// <param name="Level">The least level to stream.</param>
/// <param name="Seconds">For how long.</param>
public sealed record LogLevelArguments(
    [property: JsonConverter(typeof(IdConverter))] string? Level = null,
    WholeArgument? Seconds = null
);
