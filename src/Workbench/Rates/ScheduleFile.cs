using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Replay.Stays;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>Writes a district file that posts a schedule's rates and nothing on top. All else in the file is kept.</summary>
internal static class ScheduleFile
{
    public static string Write(DistrictFile file, RateSchedule schedule, IEnumerable<DateOnly> fittedDays)
    {
        JsonObject district = DistrictText.Parse(file);
        JsonNode tariff = district["tariff"]!;
        IEnumerable<JsonNode?> oldBands = tariff["bands"]?.AsArray() ?? [];
        IEnumerable<JsonNode> general = oldBands.Where(band => band!["cabinets"] is null).Select(band => band!.DeepClone());
        tariff["bands"] = new JsonArray([.. CabinetBands(file.District.Tariff, schedule), .. general]);

        district["pricing"] ??= new JsonObject();
        district["pricing"]!["policy"] = "flat";
        district[FittedDays.Key] = FittedDays.Write(fittedDays);
        return DistrictText.Write(district);
    }

    /// <summary>The same file in a time zone.</summary>
    public static string InZone(DistrictFile file, string zone)
    {
        JsonObject district = DistrictText.Parse(file);
        district["tariff"]!["timeZone"] = zone;
        return DistrictText.Write(district);
    }

    /// <summary>Cabinets that have the same rate in the same hours share a band.</summary>
    private static IEnumerable<JsonObject> CabinetBands(Tariff tariff, RateSchedule schedule)
    {
        OrderedDictionary<string, JsonObject> bands = [];
        foreach ((string cabinet, BlockRate[] week) in schedule.ByCabinet)
        {
            IEnumerable<BlockRate> ownRates = week.Where(rate => DiffersFromDistrict(tariff, rate));
            foreach ((WeeklyHours hours, Bounds bounds) in WeeklyHours.Join(ownRates.Select(rate => (rate.Part, BoundsOf(rate)))))
            {
                string key = $"{hours} {bounds}";
                bands.TryAdd(key, BandOf(hours, bounds, tariff));
                bands[key]["cabinets"]!.AsArray().Add(JsonValue.Create(cabinet));
            }
        }

        return bands.OrderBy(band => band.Key, StringComparer.Ordinal).Select(band => band.Value);
    }

    private static Bounds BoundsOf(BlockRate rate) => new(rate.Rate, rate.InForce.Max.MinorUnits);

    private static bool DiffersFromDistrict(Tariff tariff, BlockRate rate)
    {
        var usual = Terms.At(tariff, rate.Part.Start);
        return BoundsOf(rate) != new Bounds(usual.Base.MinorUnits, usual.Max.MinorUnits);
    }

    private static JsonObject BandOf(WeeklyHours hours, Bounds bounds, Tariff tariff)
    {
        var band = new JsonObject
        {
            ["days"] = new JsonArray([.. hours.Days.Select(day => JsonValue.Create(WeeklyHours.NameOf(day).ToLowerInvariant()))]),
            ["from"] = WeeklyHours.TextOf(hours.From),
            ["to"] = WeeklyHours.TextOf(hours.To),
            ["base"] = bounds.Base,
        };

        // Only the first band that holds counts, so this one must carry the max of any that it hides.
        if (bounds.Max != tariff.Max.MinorUnits)
            band["max"] = bounds.Max;
        band["cabinets"] = new JsonArray();
        return band;
    }

    private sealed record Bounds(int Base, int Max);
}
