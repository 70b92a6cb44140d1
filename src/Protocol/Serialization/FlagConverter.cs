using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Serialization;

/// <summary>Reads an argument that is true or false, and says so if it is not.</summary>
internal sealed class FlagConverter : JsonConverter<bool>
{
    public override bool Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType is not (JsonTokenType.True or JsonTokenType.False))
            throw new JsonException("must be true or false");
        return reader.GetBoolean();
    }

    public override void Write(Utf8JsonWriter writer, bool value, JsonSerializerOptions options) =>
        writer.WriteBooleanValue(value);
}
