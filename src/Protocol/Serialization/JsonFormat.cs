using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Kerbside.Domain.Inputs;

namespace Kerbside.Protocol.Serialization;

/// <summary>
/// Writes and reads the records of one source-generated context, so that it works under Native AOT. It escapes only what JSON
/// must. Reading ignores fields that it does not know, and throws nothing for bad input.
/// </summary>
public sealed class JsonFormat(JsonSerializerContext context)
{
    private readonly JsonSerializerOptions _options = new(context.Options)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The record on one line.</summary>
    public string Write<T>(T value) => JsonSerializer.Serialize(value, TypeInfoOf<T>());

    /// <summary>The record as part of a larger document.</summary>
    public JsonElement ToElement<T>(T value) => JsonSerializer.SerializeToElement(value, TypeInfoOf<T>());

    /// <summary>Null unless this is a sound object with the record's shape.</summary>
    public T? Read<T>(byte[] utf8, int maxDepth = Limits.JsonDepth)
        where T : class
    {
        JsonElement? json = JsonObjects.Parse(utf8, maxDepth);
        return json is null ? null : Read<T>(json.Value);
    }

    /// <summary>Null unless this has the record's shape.</summary>
    public T? Read<T>(JsonElement json)
        where T : class
    {
        try
        {
            return json.Deserialize(TypeInfoOf<T>());
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Reads a request's arguments.</summary>
    /// <exception cref="InputException">One is of the wrong kind. The message names it.</exception>
    public T ReadArguments<T>(JsonElement request)
        where T : class
    {
        try
        {
            return request.Deserialize(TypeInfoOf<T>())!;
        }
        catch (JsonException error)
        {
            string name = error.Path!["$.".Length..];
            throw new InputException($"'{name}' {error.Message}");
        }
    }

    private JsonTypeInfo<T> TypeInfoOf<T>() => (JsonTypeInfo<T>)_options.GetTypeInfo(typeof(T));
}
