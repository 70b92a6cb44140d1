using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Serialization;

/// <summary>Reads an argument that is text. A whole number will do too, since many ids look like one.</summary>
internal sealed class IdConverter : JsonConverter<string>
{
    public static string ReadId(ref Utf8JsonReader reader)
    {
        if (reader.TokenType == JsonTokenType.String)
            return reader.GetString()!;
        long? number = WholeNumberConverter.Find(ref reader);
        if (number is null)
            throw new JsonException("must be text");
        return number.Value.ToString(CultureInfo.InvariantCulture);
    }

    public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadId(ref reader);

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
