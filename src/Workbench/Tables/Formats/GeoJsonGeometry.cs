using System.Text.Json;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Geometry in a JSON record, as GeoJSON.</summary>
internal static partial class GeoJsonGeometry
{
    private static readonly JsonSerializerOptions Options = new() { Converters = { new GeoJsonConverterFactory() } };

    public static bool Resembles(JsonElement value)
    {
        if (!value.TryGetProperty("type", out _))
            return false;
        return value.TryGetProperty("coordinates", out _) || value.TryGetProperty("geometries", out _);
    }

    public static bool TryParse(JsonElement value, out Geometry? geometry)
    {
        try
        {
            // Some portals put their coordinates in quotes.
            string unquoted = QuotedNumber().Replace(value.GetRawText(), "$1");
            geometry = JsonSerializer.Deserialize<Geometry>(unquoted, Options);
            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The converter answers a malformed geometry with whatever exception it happens to run into.
            geometry = null;
            return false;
        }
    }

    [GeneratedRegex(@"""(-?\d+(\.\d+)?)""")]
    private static partial Regex QuotedNumber();
}
