using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Serialization;

/// <summary>Reads an argument that is a time: ISO 8601 with a zone, or epoch milliseconds.</summary>
internal sealed class TimeConverter : JsonConverter<DateTimeOffset>
{
    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        DateTimeOffset? time =
            reader.TokenType == JsonTokenType.String
                ? ParseZoned(reader.GetString())
                : EpochMilliseconds.ToTime(WholeNumberConverter.Find(ref reader));
        if (time is null)
            throw new JsonException("must be a time with its zone, such as 2027-03-01T18:00:00+11:00, or epoch milliseconds");
        return time.Value;
    }

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);

    private static DateTimeOffset? ParseZoned(string? text)
    {
        bool isTime = DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time);
        bool hasZone = time.Kind == DateTimeKind.Utc;
        return isTime && hasZone ? new DateTimeOffset(time) : null;
    }
}
