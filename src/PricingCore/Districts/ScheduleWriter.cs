using System.Globalization;
using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>Writes the optional keys of a district file's tariff, each on one line.</summary>
internal static class ScheduleWriter
{
    /// <summary>The keys that are in use, each with its value.</summary>
    public static IEnumerable<string> Fields(Schedule schedule)
    {
        if (schedule.TimeZone is { } zone)
            yield return $"\"timeZone\": {WriteText(zone)}";
        if (schedule.PaidHours is { } hours)
            yield return $"\"paidHours\": {List(hours, WritePeriod)}";
        if (schedule.FreeDays.Count > 0)
            yield return $"\"freeDays\": {List(schedule.FreeDays, WriteDate)}";
        if (schedule.Bands.Count > 0)
            yield return $"\"bands\": {List(schedule.Bands, WriteBand)}";
        if (schedule.Events.Count > 0)
            yield return $"\"events\": {List(schedule.Events, WriteBand)}";
        if (schedule.MinHold > TimeSpan.Zero)
            yield return $"\"minHold\": {WriteNumber(schedule.MinHold.TotalSeconds)}";
    }

    private static string List<T>(IEnumerable<T> items, Func<T, string> write) => $"[{string.Join(',', items.Select(write))}]";

    private static string WritePeriod(Period period) => WriteBand(new Band(period, Base: null, Max: null));

    private static string WriteBand(Band band)
    {
        Period period = band.Period;
        List<string> fields = [];
        if (period.Date is { } date)
            fields.Add($"\"date\":{WriteDate(date)}");
        else
            fields.Add($"\"days\":{List(period.Days, WriteDay)}");

        fields.Add($"\"from\":{WriteTime(period.From)}");
        fields.Add($"\"to\":{WriteTime(period.To)}");
        if (band.Base is { } baseRate)
            fields.Add($"\"base\":{WriteNumber(baseRate.MinorUnits)}");
        if (band.Max is { } max)
            fields.Add($"\"max\":{WriteNumber(max.MinorUnits)}");
        if (band.Cabinets is { } cabinets)
            fields.Add($"\"cabinets\":{List(cabinets, WriteText)}");
        return $"{{{string.Join(',', fields)}}}";
    }

    private static string WriteText(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    private static string WriteDay(DayOfWeek day) => $"\"{ScheduleReader.DayNames[(int)day]}\"";

    private static string WriteDate(DateOnly date) =>
        $"\"{date.ToString(ScheduleReader.DateFormat, CultureInfo.InvariantCulture)}\"";

    // The end of the day is 24:00, which no format of TimeSpan gives.
    private static string WriteTime(TimeSpan time) => $"\"{(int)time.TotalHours:00}:{time.Minutes:00}\"";

    private static string WriteNumber(double value) => value.ToString(CultureInfo.InvariantCulture);
}
