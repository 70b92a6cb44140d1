using System.Text.Json;
using System.Text.Json.Serialization;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Excerpts;

/// <summary>
/// What a requester needs of a <see cref="ResponsePayload"/>. A field that is missing or of the wrong kind is null.
/// </summary>
/// <param name="Id">The request's, if it was text.</param>
/// <param name="Ok">Whether the command ran.</param>
/// <param name="Data">What a command that ran gives.</param>
/// <param name="Error">Why it did not run.</param>
/// <param name="Warning">What the sender should know although the answer is ok.</param>
public sealed record ResponseExcerpt(
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Id = null,
    [property: JsonConverter(typeof(LenientConverter<bool?>))] bool? Ok = null,
    JsonElement? Data = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Error = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Warning = null
);
