using System.Globalization;
using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>
/// Reads a request's arguments from NAME=VALUE words. Any name may be sent, since a later cabinet may know more.
/// </summary>
internal static class RequestArguments
{
    private static readonly string BayName = NameOf(nameof(BaysArguments.Bay));
    private static readonly string BaysName = NameOf(nameof(BaysArguments.Bays));
    private static readonly string IdName = NameOf(nameof(RequestPayload.Id));

    public static Dictionary<string, JsonElement> Parse(string[] words)
    {
        Dictionary<string, JsonElement> arguments = [];
        foreach (string word in words)
        {
            int equalsSign = word.IndexOf('=');
            if (equalsSign < 0 || word.StartsWith('-'))
                throw new InputException($"'{word}' is neither an option nor NAME=VALUE, such as bay=101");

            string name = word[..equalsSign];
            string value = word[(equalsSign + 1)..];
            arguments[name] = ParseValue(name, value);
        }

        // A request has an id of its own, and a cabinet refuses any key that comes twice.
        arguments.Remove(IdName);
        return arguments;
    }

    private static JsonElement ParseValue(string name, string value)
    {
        // An id stays text, so that 007 is not 7.
        if (name == BaysName)
            return Payload.Json.ToElement<IReadOnlyList<string>>(value.Split(','));
        if (name == BayName)
            return Payload.Json.ToElement(value);

        if (bool.TryParse(value, out bool flag))
            return Payload.Json.ToElement(flag);
        if (long.TryParse(value, CultureInfo.InvariantCulture, out long whole))
            return Payload.Json.ToElement(whole);

        return Payload.Json.ToElement(value);
    }

    private static string NameOf(string property) => JsonNamingPolicy.CamelCase.ConvertName(property);
}
