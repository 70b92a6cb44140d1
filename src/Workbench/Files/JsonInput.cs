using System.Text.Json;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Files;

/// <summary>Reads a user's JSON, which may have comments and trailing commas.</summary>
internal static class JsonInput
{
    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = InputLimits.Depth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <exception cref="InputException">The file is not sound JSON.</exception>
    public static T Read<T>(InputFile file, Func<JsonElement, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(file.Text, Options);
            return read(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how the reader reports an escape that is not a character.
            throw JsonComplaint.About(file.Path, error);
        }
    }

    /// <summary>Null unless the value is an object that has this field.</summary>
    public static JsonElement? Field(this JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out JsonElement field) ? field : null;

    /// <summary>Empty unless the value is a list.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement? value) =>
        value is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : [];

    /// <summary>A string or a number as text. Anything else is empty.</summary>
    public static string Text(this JsonElement? value) =>
        value?.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value.Value.ToString() : "";
}
