using System.Text.Json.Nodes;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Pages;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import;

/// <summary>An import's result on a map: each row where the city put it, with its district and cabinet or its reason.</summary>
internal static class Preview
{
    private const double MarginMetres = 500;

    public static string Page(List<District> districts, Inventory inventory)
    {
        var homes = districts
            .SelectMany((district, i) => district.Bays.Select(bay => (bay.Id, (District: i, bay.Cabinet))))
            .ToDictionary();
        var bounds = new Envelope(inventory.Bays.Usable.Select(row => row.At!));
        bounds.ExpandBy(MarginMetres);
        var data = new JsonObject
        {
            ["districts"] = Json.List(districts, district => district.Id),
            ["lines"] = Json.List(inventory.Lines.Where(line => line.Any(bounds.Contains)), line => Json.List(line, Pair)),
            ["placed"] = Json.List(inventory.Bays.Usable, row => new JsonArray(
                row.Id,
                Pair(row.At!),
                homes[row.Id].District,
                homes[row.Id].Cabinet
            )),
            ["setAside"] = Json.List(
                inventory.Bays.Rows.Where(row => row.Reason is not null && row.At is { } at && bounds.Contains(at)),
                row => new JsonArray($"{row.Id} ({inventory.Bays.Unit} {row.Number})", Pair(row.At!), row.Reason)
            ),
        };
        return MapPage.Of(Path.GetFileName(inventory.Bays.Path), data, "preview.js");
    }

    private static JsonArray Pair(Coordinate at) => new(Math.Round(at.X, 1), Math.Round(at.Y, 1));
}
