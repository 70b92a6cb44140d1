using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>A JSON reader's complaint, worded for a person, who counts lines from one.</summary>
internal readonly record struct JsonFault(string Place, string Cause)
{
    public static JsonFault Describe(Exception error)
    {
        // The message ends with the reader's own account of the place, which counts from zero.
        string cause = error.Message.Split([" LineNumber:", " Path:"], StringSplitOptions.None)[0];
        if (error is JsonException { LineNumber: { } line, BytePositionInLine: { } column })
            return new JsonFault($"line {line + 1}, column {column + 1}", $"not valid JSON. {cause}");
        return new JsonFault("not valid JSON", cause);
    }
}
