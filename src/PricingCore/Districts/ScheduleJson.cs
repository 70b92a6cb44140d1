using System.Globalization;
using System.Text.Json.Nodes;

namespace Kerbside.Pricing.Districts;

/// <summary>The optional keys of a district file's tariff.</summary>
internal static class ScheduleJson
{
    public static readonly string[] Keys = ["timeZone", "paidHours", "freeDays", "bands", "events", "minHold"];

    private const string DateFormat = "yyyy-MM-dd";
    private static readonly string[] DayNames = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public static Schedule Read(JsonPlace tariff)
    {
        var schedule = new Schedule
        {
            TimeZone = tariff.Optional("timeZone")?.Text(),
            PaidHours = tariff
                .Optional("paidHours")
                ?.Items()
                .Select(item => ReadPeriod(item.WithOnly("days", "from", "to"), null))
                .ToList(),
            FreeDays = [.. Items("freeDays").Select(ReadDate)],
            Bands =
            [
                .. Items("bands").Select(item => ReadBand(item.WithOnly("days", "from", "to", "base", "max"), null, tariff)),
            ],
            Events =
            [
                .. Items("events")
                    .Select(item => ReadBand(item.WithOnly("date", "from", "to", "max"), ReadDate(item["date"]), tariff)),
            ],
            MinHold = tariff.Optional("minHold")?.Seconds() ?? TimeSpan.Zero,
        };
        return schedule.NeedsClock && schedule.TimeZone is null
            ? throw tariff.Fault("hours and dates need a timeZone, such as \"Australia/Melbourne\"")
            : schedule;

        IEnumerable<JsonPlace> Items(string key) => tariff.Optional(key)?.Items() ?? [];
    }

    /// <summary>The keys that are in use, with their values.</summary>
    public static IEnumerable<(string Key, JsonNode Value)> Write(Schedule schedule)
    {
        if (schedule.TimeZone is { } zone)
            yield return ("timeZone", zone);
        if (schedule.PaidHours is { } hours)
            yield return ("paidHours", new JsonArray([.. hours.Select(period => Write(new Band(period, null, null)))]));
        if (schedule.FreeDays.Count > 0)
            yield return ("freeDays", new JsonArray([.. schedule.FreeDays.Select(Write)]));
        if (schedule.Bands.Count > 0)
            yield return ("bands", new JsonArray([.. schedule.Bands.Select(Write)]));
        if (schedule.Events.Count > 0)
            yield return ("events", new JsonArray([.. schedule.Events.Select(Write)]));
        if (schedule.MinHold > TimeSpan.Zero)
            yield return ("minHold", schedule.MinHold.TotalSeconds);
    }

    private static JsonNode Write(DateOnly date) => date.ToString(DateFormat, CultureInfo.InvariantCulture);

    private static JsonNode Write(Band band)
    {
        Period period = band.Period;
        JsonObject json = period.Date is { } date
            ? new() { ["date"] = Write(date) }
            : new() { ["days"] = new JsonArray([.. period.Days.Select(day => (JsonNode)DayNames[(int)day])]) };
        json["from"] = $"{(int)period.From.TotalHours:00}:{period.From.Minutes:00}";
        json["to"] = $"{(int)period.To.TotalHours:00}:{period.To.Minutes:00}";
        if (band.Base is { } least)
            json["base"] = least.MinorUnits;
        if (band.Max is { } most)
            json["max"] = most.MinorUnits;
        return json;
    }

    private static Band ReadBand(JsonPlace item, DateOnly? date, JsonPlace tariff)
    {
        var band = new Band(
            ReadPeriod(item, date),
            item.Optional("base")?.Rate(),
            (date is null ? item.Optional("max") : item["max"])?.Rate()
        );
        Rate most = band.Max ?? tariff["max"].Rate();
        return band.Base?.MinorUnits > most.MinorUnits
            ? throw item["base"].Fault($"it is above the max of {most.MinorUnits}")
            : band;
    }

    private static Period ReadPeriod(JsonPlace item, DateOnly? date) =>
        new(
            item.Optional("days")?.Items().Select(ReadDay).ToList() ?? [.. Enum.GetValues<DayOfWeek>()],
            date,
            item.Optional("from") is { } from ? ReadTime(from) : TimeSpan.Zero,
            item.Optional("to") is { } to ? ReadTime(to) : Day
        );

    private static DayOfWeek ReadDay(JsonPlace day) =>
        Enum.GetValues<DayOfWeek>()
            .Cast<DayOfWeek?>()
            .FirstOrDefault(known =>
                day.Text().Length >= 3 && $"{known}".StartsWith(day.Text(), StringComparison.OrdinalIgnoreCase)
            )
        ?? throw day.Fault($"'{day.Text()}' is not one of {string.Join(", ", DayNames)}");

    private static TimeSpan ReadTime(JsonPlace time) =>
        time.Text() == "24:00" ? Day
        : TimeSpan.TryParseExact(time.Text(), @"h\:mm", CultureInfo.InvariantCulture, out TimeSpan value) ? value
        : throw time.Fault($"'{time.Text()}' is not a time from 00:00 to 24:00");

    private static DateOnly ReadDate(JsonPlace date) =>
        DateOnly.TryParseExact(date.Text(), DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly value)
            ? value
            : throw date.Fault($"'{date.Text()}' is not a date such as 2027-12-25");
}
