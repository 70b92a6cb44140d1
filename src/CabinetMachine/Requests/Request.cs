using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Serialization;

namespace Kerbside.CabinetMachine.Requests;

/// <summary>A request that has come in, sound or not.</summary>
/// <param name="Command">What its topic asks for.</param>
/// <param name="AnswerTopic">Where its answer goes.</param>
/// <param name="Correlation">MQTT 5 data that its answer returns.</param>
/// <param name="Body">Its payload, or null if that is too large, too deep or not a JSON object.</param>
/// <param name="Id">Null if it has none that will do.</param>
/// <param name="Flaw">Why no command could carry it out, if that is so.</param>
internal sealed record Request(
    string Command,
    string AnswerTopic,
    byte[]? Correlation,
    JsonElement? Body,
    JsonElement? Id,
    string? Flaw
)
{
    private const int MaxTopicLength = 1000;
    private const int MaxTopicLevels = 16;

    /// <summary>Who sent it, as far as its topic shows.</summary>
    public string Sender { get; init; } = Senders.Unknown;

    /// <summary>Whether it came on a topic that only an operator may write.</summary>
    public bool IsOperatorsOrder { get; init; }

    /// <param name="command">What its topic asks for.</param>
    /// <param name="message">What came.</param>
    /// <param name="responsePrefix">The start of all this cabinet's response topics.</param>
    public static Request Read(string command, Message message, string responsePrefix)
    {
        JsonElement? body = message.Payload.Length <= Limits.RequestBytes ? JsonObjects.Parse(message.Payload) : null;
        JsonElement? id = IdOf(body);
        bool namesOwnTopic = IsOwnTopic(message.ResponseTopic, responsePrefix);
        string answerTopic = namesOwnTopic ? message.ResponseTopic! : responsePrefix + command;
        return new Request(command, answerTopic, message.Correlation, body, id, FlawOf(message, body, id));
    }

    /// <summary>A body's id, if it is a single value that is short enough.</summary>
    public static JsonElement? IdOf(JsonElement? body)
    {
        if (body is null)
            return null;

        JsonElement? id = Payload.Json.Read<RequestPayload>(body.Value)?.Id;
        if (id is null || id.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
            return null;
        return Payload.Json.Write(id.Value).Length <= Limits.RequestIdLength ? id : null;
    }

    /// <exception cref="InputException">An argument is of the wrong kind. Its message becomes the answer.</exception>
    public T Arguments<T>()
        where T : class => Payload.Json.ReadArguments<T>(Body!.Value);

    public Message Answer(ResponsePayload response) =>
        new(AnswerTopic, Payload.Json.Write(response)) { AtLeastOnce = true, Correlation = Correlation };

    private static string? FlawOf(Message message, JsonElement? body, JsonElement? id)
    {
        if (message.Payload.Length > Limits.RequestBytes)
            return $"the request is larger than {Limits.RequestBytes} bytes";
        if (body is null)
            return $"the request is not a JSON object nested at most {Limits.JsonDepth} deep";
        if (id is null)
            return $"the request needs an 'id' of at most {Limits.RequestIdLength} characters";
        if (message.Retained)
            return "a retained request is never carried out; clear it, and send it without the retain flag";
        return null;
    }

    /// <summary>
    /// A response topic is honoured only under this cabinet's own, so no request can aim an answer anywhere else.
    /// </summary>
    private static bool IsOwnTopic(string? topic, string responsePrefix)
    {
        if (topic is null || !topic.StartsWith(responsePrefix, StringComparison.Ordinal))
            return false;
        return topic.Length < MaxTopicLength && topic.AsSpan().Count('/') < MaxTopicLevels && !topic.Any(BrokersRefuse);
    }

    private static bool BrokersRefuse(char character) => character is '+' or '#' or >= '\uFDD0' || char.IsControl(character);
}
