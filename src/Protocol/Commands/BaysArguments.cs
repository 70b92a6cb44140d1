using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The bays that a command changes. Either argument will do, or both.</summary>
/// <param name="Bays">Several ids.</param>
/// <param name="Bay">One id.</param>
public sealed record BaysArguments(
    [property: JsonConverter(typeof(IdListConverter))] IReadOnlyList<string>? Bays = null,
    [property: JsonConverter(typeof(IdConverter))] string? Bay = null
);
