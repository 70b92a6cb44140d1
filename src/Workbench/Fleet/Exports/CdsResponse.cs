using System.Text.Json.Nodes;

namespace Kerbside.Workbench.Fleet.Exports;

internal static class CdsResponse
{
    /// <summary>The envelope of every Curb Data Specification response.</summary>
    public static JsonObject Around(JsonObject data, string currency, TimeZoneInfo zone, long lastUpdated) =>
        new()
        {
            ["version"] = "1.1.0",
            ["time_zone"] = zone.Id,
            ["last_updated"] = lastUpdated,
            ["currency"] = currency,
            ["data"] = data,
        };
}
