using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Files;

/// <summary>A district file as plain JSON, with the keys that Kerbside does not know. Its comments are not kept.</summary>
internal static class DistrictText
{
    private const string IndentStep = "  ";

    private static readonly JsonSerializerOptions OneLine = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    private static readonly JsonDocumentOptions AsDistrictsAreRead = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static JsonObject Parse(DistrictFile file) =>
        JsonNode.Parse(file.Utf8, nodeOptions: null, AsDistrictsAreRead)!.AsObject();

    /// <summary>A cabinet never reads a city's own values, so a sound district may have one that cannot be copied.</summary>
    public static void CheckItCanBeWritten(DistrictFile file, string path)
    {
        try
        {
            Write(Parse(file));
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"{path}: one of the city's own keys has a \\u escape that is only half of a character");
        }
    }

    /// <summary>With one point, street, bay or band to a line.</summary>
    public static string Write(JsonObject district) => Write(district, indent: "") + "\n";

    private static string OnOneLine(JsonNode? value) => value?.ToJsonString(OneLine) ?? "null";

    private static string Write(JsonNode? value, string indent)
    {
        string inner = indent + IndentStep;
        return value switch
        {
            JsonObject { Count: > 0 } fields => Block('{', fields.Select(field => FieldOf(field.Key, field.Value)), '}'),
            JsonArray items when items.Any(item => item is JsonObject) => Block('[', items.Select(OnOneLine), ']'),
            _ => OnOneLine(value),
        };

        string FieldOf(string key, JsonNode? field) => $"{OnOneLine(JsonValue.Create(key))}: {Write(field, inner)}";

        string Block(char open, IEnumerable<string> lines, char close) =>
            $"{open}\n{inner}{string.Join($",\n{inner}", lines)}\n{indent}{close}";
    }
}
