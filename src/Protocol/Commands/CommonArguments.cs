using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>What any request may carry.</summary>
/// <param name="Expires">After this time the request does nothing.</param>
public sealed record CommonArguments([property: JsonConverter(typeof(TimeConverter))] DateTimeOffset? Expires = null);
