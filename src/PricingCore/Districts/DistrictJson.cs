using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>The district file's format.</summary>
public static class DistrictJson
{
    internal const int Version = 1;

    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Reads the text of a district file.</summary>
    /// <exception cref="DistrictException">It is not JSON, or not a valid district.</exception>
    public static District Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return DistrictReader.Read(new JsonPlace(document.RootElement, Path: ""));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how the reader reports an escape that is not a character.
            JsonFault fault = JsonFault.Describe(error);
            throw new DistrictException(fault.Place, fault.Cause);
        }
    }

    /// <summary>Writes a district file, with one point, street or bay to a line. Equal districts give equal text.</summary>
    public static string Write(District district)
    {
        ArgumentNullException.ThrowIfNull(district);
        return DistrictWriter.Write(district);
    }
}
