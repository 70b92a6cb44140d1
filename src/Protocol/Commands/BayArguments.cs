using System.Text.Json.Serialization;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The arguments of a command for one bay.</summary>
/// <param name="Bay">Its id.</param>
public sealed record BayArguments([property: JsonConverter(typeof(IdConverter))] string? Bay = null);
