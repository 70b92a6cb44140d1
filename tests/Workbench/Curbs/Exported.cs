using System.Text.Json;
using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Fleet.Exports;
using Kerbside.Workbench.Fleet.Exports.Formats;

namespace Kerbside.Tests.Workbench.Curbs;

/// <summary>The document of an export, without a file or a broker.</summary>
internal static class Exported
{
    public static CurbLayout LayoutOf(District district)
    {
        DistrictFile file = DistrictLoader.From(district);
        return new CurbLayout(file, "town.json");
    }

    public static JsonNode Of(District district) => Of(CurbSnapshot.OfEmptyStreets(LayoutOf(district), time: null));

    public static JsonNode Of(CurbSnapshot snapshot) =>
        JsonSerializer.SerializeToNode(new CurbExport(snapshot).Cds(), ExportJson.Default.CurbsResponse)!;

    /// <summary>The same district with other bays.</summary>
    public static District WithBays(this District town, IEnumerable<Bay> bays) =>
        new(town.Id, town.Seed, town.Tariff, town.Pricing, town.Points, town.Streets, bays);
}
