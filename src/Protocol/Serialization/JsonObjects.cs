using System.Text.Json;

namespace Kerbside.Protocol.Serialization;

/// <summary>The check that every JSON payload passes before any of it is believed.</summary>
public static class JsonObjects
{
    /// <summary>
    /// Null unless this is an object, no deeper than the limit, with no key twice, all of whose text can be read.
    /// </summary>
    public static JsonElement? Parse(byte[] utf8, int maxDepth = Limits.JsonDepth)
    {
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = maxDepth, AllowDuplicateProperties = false };
            var json = JsonElement.Parse(utf8, options);
            DecodeAllText(utf8);
            return json.ValueKind == JsonValueKind.Object ? json : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The parser is lazy about broken characters. This finds them now, and not when a field is read.</summary>
    private static void DecodeAllText(byte[] utf8)
    {
        var reader = new Utf8JsonReader(utf8);
        while (reader.Read())
        {
            if (reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName)
                reader.GetString();
        }
    }
}
