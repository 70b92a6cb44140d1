using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The arguments of <c>override</c>, besides its bays and its end.</summary>
/// <param name="Clear">True to end an override.</param>
/// <param name="Rate">In minor units an hour.</param>
public sealed record OverrideArguments(
    [property: JsonConverter(typeof(FlagConverter))] bool? Clear = null,
    WholeArgument? Rate = null
);
