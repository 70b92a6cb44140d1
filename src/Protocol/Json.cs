using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Kerbside.Protocol;

/// <summary>JSON without reflection, so that it works under Native AOT, and without exceptions for bad input.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true };

    public static string Write(JsonNode json, bool indented = false) => json.ToJsonString(indented ? Indented : Compact);

    /// <summary>Null unless this is an object, nested no deeper than the limit, all of whose text can be read.</summary>
    public static JsonObject? ParseObject(ReadOnlySpan<byte> utf8, int maxDepth = Limits.JsonDepth)
    {
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = maxDepth, AllowDuplicateProperties = false };
            var json = JsonNode.Parse(utf8, documentOptions: options) as JsonObject;

            // The reader is lazy about broken characters. Find them now, and not when a field is read.
            var reader = new Utf8JsonReader(utf8);
            while (reader.Read())
                _ = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
            return json;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    public static JsonArray List(IEnumerable<string> items) => List(items, item => item);

    public static JsonObject Map(IEnumerable<(string Key, JsonNode? Value)> pairs) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Key, pair.Value)));

    public static JsonNode? Field(this JsonNode? node, string name) => (node as JsonObject)?[name];

    public static string? Text(this JsonNode? node) =>
        node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    public static bool? Flag(this JsonNode? node) => node is JsonValue value && value.TryGetValue(out bool flag) ? flag : null;

    public static double? Number(this JsonNode? node) =>
        node?.GetValueKind() == JsonValueKind.Number
        && double.TryParse(node.ToJsonString(), System.Globalization.CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    public static long? Whole(this JsonNode? node) =>
        node.Number() is { } number && double.IsInteger(number) && Math.Abs(number) < 9e15 ? (long)number : null;

    public static IEnumerable<JsonNode?> Items(this JsonNode? node) => node as JsonArray ?? [];

    public static IEnumerable<KeyValuePair<string, JsonNode?>> Fields(this JsonNode? node) => node as JsonObject ?? [];
}
