using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The arguments of <c>simulate</c>.</summary>
/// <param name="Bay">The bay whose car moves, or whose sensor gets the fault.</param>
/// <param name="Occupied">Whether it now has a car.</param>
/// <param name="Chip">The address of a chip that gets the fault.</param>
/// <param name="Fault">The name of a fault.</param>
/// <param name="Look">True to read the displays.</param>
public sealed record SimulateArguments(
    [property: JsonConverter(typeof(IdConverter))] string? Bay = null,
    [property: JsonConverter(typeof(FlagConverter))] bool? Occupied = null,
    [property: JsonConverter(typeof(IdConverter))] string? Chip = null,
    [property: JsonConverter(typeof(IdConverter))] string? Fault = null,
    [property: JsonConverter(typeof(FlagConverter))] bool? Look = null
);
