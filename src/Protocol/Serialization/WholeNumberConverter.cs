using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Serialization;

/// <summary>Reads a whole number however it is written: some languages send 600 as 600.0 or 6e2.</summary>
internal sealed class WholeNumberConverter : JsonConverter<long>
{
    // Past this, a double no longer holds every whole number.
    private const double LargestExact = 9e15;

    /// <summary>The reader's value, or null if it is not a whole number.</summary>
    public static long? Find(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.Number || !reader.TryGetDouble(out double number))
            return null;
        if (!double.IsInteger(number) || Math.Abs(number) >= LargestExact)
            return null;
        return (long)number;
    }

    public override long Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        long? number = Find(ref reader);
        if (number is null)
            throw new JsonException("must be a whole number");
        return number.Value;
    }

    public override void Write(Utf8JsonWriter writer, long value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
