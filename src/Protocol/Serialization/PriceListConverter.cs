using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Serialization;

/// <summary>Reads prices by bay. One that is not a whole number is left out, so that it does not hide the others.</summary>
internal sealed class PriceListConverter : JsonConverter<IReadOnlyDictionary<string, long>>
{
    public override IReadOnlyDictionary<string, long> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    )
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException("must be an object");

        Dictionary<string, long> prices = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string bay = reader.GetString()!;
            reader.Read();
            if (WholeNumberConverter.Find(ref reader) is { } price)
                prices[bay] = price;
            reader.Skip();
        }

        return prices;
    }

    public override void Write(Utf8JsonWriter writer, IReadOnlyDictionary<string, long> value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        foreach ((string bay, long price) in value)
            writer.WriteNumber(bay, price);
        writer.WriteEndObject();
    }
}
