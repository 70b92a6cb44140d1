using System.Text.Json.Nodes;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Building;

/// <summary>Accounts for every row of an inventory, and for what an import changed.</summary>
internal sealed class ImportReport(StreetsFile streets, BaysFile bays, List<District> districts, IReadOnlyList<District> earlier)
{
    private const int Examples = 20;
    private const double MovedMetres = 10;

    private readonly BayRow[] _setAside = [.. bays.Rows.Where(row => row.Reason is not null)];

    public bool HasSetAside => _setAside.Length > 0;

    public string SetAsideCsv() =>
        CsvText.Write([bays.Unit, "id", "reason"], _setAside.Select(row => new[] { $"{row.Number}", row.Id, row.Reason! }));

    public IEnumerable<string> Lines()
    {
        foreach (string choice in bays.Choices)
            yield return choice;
        yield return $"Streets: {streets.Lines.Count} lines read.";
        foreach ((string reason, int count) in streets.LeftOut)
            yield return $"  {count} left out: {reason}";
        yield return $"Bays: {bays.Rows.Length} rows = {districts.Sum(district => district.Bays.Count)} placed + {_setAside.Length} set aside.";
        foreach (IGrouping<string?, BayRow> reason in _setAside.GroupBy(row => row.Reason))
        {
            string[] rows = [.. reason.Select(row => $"{row.Id} ({bays.Unit} {row.Number})".TrimStart())];
            yield return $"  {rows.Length} set aside, {reason.Key}: {Some(rows)}";
        }

        foreach ((string change, string[] ids) in Changes())
            yield return $"{change}: {ids.Length}{(ids.Length > 0 ? $" ({Some(ids)})" : "")}";
    }

    public JsonObject ToJson() =>
        new()
        {
            ["rows"] = bays.Rows.Length,
            ["placed"] = districts.Sum(district => district.Bays.Count),
            ["choices"] = Json.List(bays.Choices),
            ["districts"] = Json.List(districts, d => new JsonObject
            {
                ["id"] = d.Id,
                ["bays"] = d.Bays.Count,
                ["cabinets"] = d.Segments.Count,
            }),
            ["streetsLeftOut"] = Json.Map(streets.LeftOut.Select(reason => (reason.Key, (JsonNode?)reason.Value))),
            ["setAside"] = Json.List(_setAside, row => new JsonObject
            {
                ["row"] = row.Number,
                ["id"] = row.Id,
                ["reason"] = row.Reason,
            }),
            ["changes"] = Json.List(Changes(), change => new JsonObject
            {
                ["change"] = change.Name,
                ["ids"] = Json.List(change.Ids),
            }),
        };

    private static string Some(string[] items) =>
        string.Join(", ", items.Take(Examples)) + (items.Length > Examples ? $" and {items.Length - Examples} more" : "");

    private static Dictionary<string, Point> Places(IEnumerable<District> all) =>
        all.SelectMany(d => d.Bays.Select((bay, i) => (bay.Id, d.Points[d.PointOfBay[i]])))
            .DistinctBy(bay => bay.Id)
            .ToDictionary();

    private static string[] Cabinets(IEnumerable<District> all) =>
        [.. all.SelectMany(d => d.Segments.Select(s => $"{d.Id}/{s.Cabinet}"))];

    private static bool HasMoved(Point before, Point after) =>
        (before, after) is ({ Lon: { } lon, Lat: { } lat }, { Lon: { } newLon, Lat: { } newLat })
        && new LocalProjection(new(lon, lat)).ToMetres(new(newLon, newLat)).Distance(new(0, 0)) > MovedMetres;

    private (string Name, string[] Ids)[] Changes()
    {
        (Dictionary<string, Point> before, Dictionary<string, Point> after) = (Places(earlier), Places(districts));
        return earlier.Count == 0
            ? []
            :
            [
                ("Bays added", [.. after.Keys.Except(before.Keys)]),
                ("Bays removed", [.. before.Keys.Except(after.Keys)]),
                ("Bays moved", [.. after.Keys.Where(id => before.TryGetValue(id, out Point? was) && HasMoved(was, after[id]))]),
                ("Cabinets added", [.. Cabinets(districts).Except(Cabinets(earlier))]),
                ("Cabinets left with no bays", [.. Cabinets(earlier).Except(Cabinets(districts))]),
            ];
    }
}
