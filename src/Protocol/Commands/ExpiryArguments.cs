using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>When a closure or an override ends.</summary>
/// <param name="Until">At this time, which needs a trusted clock.</param>
/// <param name="Seconds">After this long, unless a time is given.</param>
public sealed record ExpiryArguments(
    [property: JsonConverter(typeof(TimeConverter))] DateTimeOffset? Until = null,
    WholeArgument? Seconds = null
);
