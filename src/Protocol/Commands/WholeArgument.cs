using System.Text.Json;
using System.Text.Json.Serialization;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>
/// An argument that should be a whole number. Only its command knows the range, and so what to say if it is not.
/// </summary>
/// <param name="Value">Null if something else was given.</param>
[JsonConverter(typeof(Converter))]
public sealed record WholeArgument(long? Value)
{
    /// <summary>The number.</summary>
    /// <exception cref="InputException">It is not a whole number in this range.</exception>
    public int Within(string name, int least, int most)
    {
        if (Value is null || Value < least || Value > most)
            throw new InputException($"'{name}' must be a whole number from {least} to {most}");
        return (int)Value;
    }

    internal sealed class Converter : JsonConverter<WholeArgument>
    {
        public override WholeArgument Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            long? value = WholeNumberConverter.Find(ref reader);
            reader.Skip();
            return new WholeArgument(value);
        }

        public override void Write(Utf8JsonWriter writer, WholeArgument value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Value!.Value);
    }
}
