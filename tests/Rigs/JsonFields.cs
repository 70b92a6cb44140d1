using System.Text.Json;
using System.Text.Json.Nodes;

namespace Kerbside.Tests.Rigs;

/// <summary>
/// Reads JSON by its keys, as a stranger's program would, so that a key renamed in a record fails a test. Whatever is missing,
/// or of another kind, is null or empty.
/// </summary>
internal static class JsonFields
{
    public static JsonNode? Field(this JsonNode? node, string name) => (node as JsonObject)?[name];

    public static string? Text(this JsonNode? node) => node?.GetValueKind() == JsonValueKind.String ? (string?)node : null;

    public static bool? Flag(this JsonNode? node) =>
        node?.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? (bool?)node : null;

    public static double? Number(this JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number ? (double?)node : null;

    public static long? Whole(this JsonNode? node)
    {
        double? number = node.Number();
        return number is not null && double.IsInteger(number.Value) ? (long)number : null;
    }

    public static IEnumerable<JsonNode?> Items(this JsonNode? node) => node as JsonArray ?? [];

    /// <summary>One list of a Curb Data Specification document, such as its zones.</summary>
    public static JsonNode[] Listed(this JsonNode response, string name) => [.. response["data"]![name]!.AsArray()!];

    public static IEnumerable<KeyValuePair<string, JsonNode?>> Fields(this JsonNode? node) => node as JsonObject ?? [];
}
