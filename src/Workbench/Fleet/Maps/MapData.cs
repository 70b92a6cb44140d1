using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Displays;
using Kerbside.Platform.Clocks;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Protocol;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>What the map's page is told. Bays, points and cabinets are given by their place in the district file.</summary>
internal sealed class MapData(DistrictFile file, DistrictWatch watch, TimeProvider time)
{
    private static readonly TimeSpan DigestGrace = TimeSpan.FromSeconds(10);

    private readonly District _district = file.District;
    private readonly Currency _currency = Currency.Of(file.District.Tariff.Currency);

    public JsonObject Streets()
    {
        var cabinets = _district.Segments.Index().ToDictionary(segment => segment.Item.Cabinet, segment => segment.Index);
        var points = _district.Points.Index().ToDictionary(point => point.Item.Id, point => point.Index);
        return new JsonObject
        {
            ["symbol"] = _currency.Symbol,
            ["decimals"] = _currency.Decimals,
            ["step"] = _district.Tariff.Step.MinorUnits,
            ["points"] = Json.List(StreetLayout.Of(_district), at => new JsonArray(Math.Round(at.X, 1), Math.Round(at.Y, 1))),
            ["streets"] = Json.List(_district.Streets, street => new JsonArray(points[street.From], points[street.To])),
            ["bays"] = Json.List(_district.Bays, bay => new JsonArray(bay.Id, points[bay.At], cabinets[bay.Cabinet])),
            ["cabinets"] = Json.List(cabinets.Keys),
        };
    }

    public JsonObject Live()
    {
        var cabinets = watch.Cabinets(DigestGrace).ToDictionary(cabinet => cabinet.Id);
        return new JsonObject
        {
            ["trouble"] = watch.Link.Trouble,
            ["bays"] = Json.List(watch.Posted(), bay => bay.MinorUnits is { } price ? price : EnumNames.Of(bay.State)),
            ["leaders"] = watch.Look(
                (grove, _) => Json.List(Enumerable.Range(0, _district.Points.Count), point => grove.Pricer.LeaderOf(point))
            ),
            ["severities"] = Json.List(_district.Segments, segment => EnumNames.Of(cabinets[segment.Cabinet].Severity)),
        };
    }

    /// <summary>Prices are a pure function of what cabinets publish, so a price is explained here without asking anyone.</summary>
    public JsonObject? Bay(int bay) =>
        bay < 0 || bay >= _district.Bays.Count
            ? null
            : watch.Look(
                (grove, _) =>
                {
                    (PostedBay posted, var local) = (watch.Posted()[bay], new LocalLayer(_district));
                    local.SetTime(file.LocalTime(time.GetUtcNow()), TimeSpan.Zero);
                    List<PricePart> parts = posted.MinorUnits is null
                        ? []
                        : [.. local.Explain(bay, grove.Pricer)];
                    if (posted.MinorUnits - parts.Sum(part => part.MinorUnits) is { } rest and not 0)
                        parts.Add(new PricePart("local", rest));
                    return new JsonObject
                    {
                        ["state"] = EnumNames.Of(posted.State),
                        ["price"] = posted.MinorUnits,
                        ["parts"] = Json.Map(parts.Select(part => (part.Name, (JsonNode?)part.MinorUnits))),
                    };
                }
            );

    public JsonObject? Cabinet(int index)
    {
        if (_district.Segments.ElementAtOrDefault(index) is not { } segment)
            return null;
        (CabinetView cabinet, PostedBay[] posted) = (
            watch.Cabinets(DigestGrace).First(view => view.Id == segment.Cabinet),
            watch.Posted()
        );
        var frame = new DisplayFrame(_currency, [.. segment.Bays.Select(bay => posted[bay])]);
        JsonObject json = cabinet.ToJson();
        json["display"] = Json.List(cabinet.IsOnline ? new PricePages(frame, 20, 4).At(TimeProvider.System.Monotonic()) : []);
        return json;
    }
}
