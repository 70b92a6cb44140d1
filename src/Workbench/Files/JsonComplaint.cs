using System.Text.Json;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Files;

/// <summary>Words a JSON reader's error for a person, who counts lines from one.</summary>
internal static class JsonComplaint
{
    private const int LongestCause = 200;

    // These start the reader's own account of the place, which counts from zero.
    private static readonly string[] PlaceMarkers = [" LineNumber:", " Path:"];

    /// <summary>The error to throw for a file that is not valid JSON. It reads like the library's for a district file.</summary>
    public static InputException About(string path, Exception error)
    {
        string cause = Quotation.Of(error.Message.Split(PlaceMarkers, StringSplitOptions.None)[0], LongestCause);
        if (error is JsonException { LineNumber: { } line, BytePositionInLine: { } column })
            return new InputException($"{path}: line {line + 1}, column {column + 1}: not valid JSON. {cause}");
        return new InputException($"{path}: not valid JSON: {cause}");
    }
}
