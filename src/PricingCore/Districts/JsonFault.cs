using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>Words a JSON reader's complaint for a person, who counts lines from one.</summary>
internal static class JsonFault
{
    public static (string Place, string Cause) Describe(Exception error)
    {
        string cause = error.Message.Split([" LineNumber:", " Path:"], StringSplitOptions.None)[0];
        return error is JsonException { LineNumber: { } line, BytePositionInLine: { } column }
            ? ($"line {line + 1}, column {column + 1}", $"not valid JSON. {cause}")
            : ("not valid JSON", cause);
    }
}
