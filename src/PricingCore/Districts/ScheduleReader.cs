using System.Globalization;

namespace Kerbside.Pricing.Districts;

/// <summary>Reads the optional keys of a district file's tariff, and names the place of the first fault.</summary>
internal static class ScheduleReader
{
    public const string DateFormat = "yyyy-MM-dd";

    public static readonly string[] Keys = ["timeZone", "paidHours", "freeDays", "bands", "events", "minHold"];

    /// <summary>In the order of <see cref="DayOfWeek"/>.</summary>
    public static readonly string[] DayNames = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

    private const string CabinetsKey = "cabinets";
    private const int LeastDayLetters = 3;
    private static readonly TimeSpan EndOfDay = TimeSpan.FromDays(1);

    public static Schedule Read(JsonPlace tariff)
    {
        Rate ordinaryMax = tariff["max"].Rate();
        var schedule = new Schedule
        {
            TimeZone = tariff.Optional("timeZone")?.Text(),
            PaidHours = ReadList(tariff, "paidHours", ReadPaidHours),
            FreeDays = ReadList(tariff, "freeDays", ReadDate) ?? [],
            Bands = ReadList(tariff, "bands", band => ReadBand(band, ordinaryMax)) ?? [],
            Events = ReadList(tariff, "events", ReadEvent) ?? [],
            MinHold = tariff.Optional("minHold")?.Seconds() ?? TimeSpan.Zero,
        };
        if (schedule.NeedsClock && schedule.TimeZone is null)
            throw tariff.Fault("hours and dates need a timeZone, such as \"Australia/Melbourne\"");
        return schedule;
    }

    /// <summary>A mistyped cabinet would silently keep its old rate.</summary>
    public static void CheckCabinetsOfBands(District district)
    {
        HashSet<string> known = [.. district.Segments.Select(segment => segment.Cabinet)];
        foreach ((int index, Band band) in district.Tariff.Schedule.Bands.Index())
        {
            if (band.Cabinets?.FirstOrDefault(cabinet => !known.Contains(cabinet)) is { } unknown)
                throw new DistrictException($"tariff.bands[{index}].{CabinetsKey}", $"no bay has the cabinet '{unknown}'");
        }
    }

    /// <summary>Null if the key is missing.</summary>
    private static IReadOnlyList<T>? ReadList<T>(JsonPlace owner, string key, Func<JsonPlace, T> read)
    {
        if (owner.Optional(key) is not { } list)
            return null;
        return [.. list.Items().Select(read)];
    }

    private static Period ReadPaidHours(JsonPlace hours)
    {
        hours.AllowOnly("days", "from", "to");
        return ReadPeriod(hours, date: null);
    }

    private static Band ReadBand(JsonPlace band, Rate ordinaryMax)
    {
        band.AllowOnly("days", "from", "to", "base", "max", CabinetsKey);
        Period period = ReadPeriod(band, date: null);
        Rate? baseRate = band.Optional("base")?.Rate();
        Rate? max = band.Optional("max")?.Rate();

        Rate highest = max ?? ordinaryMax;
        if (baseRate?.MinorUnits > highest.MinorUnits)
            throw band["base"].Fault($"it is above the max of {highest.MinorUnits}");

        IReadOnlyList<string>? cabinets = ReadList(band, CabinetsKey, cabinet => cabinet.Text());
        if (cabinets is [])
            throw band[CabinetsKey].Fault("the list is empty; leave it out for a band that holds at every cabinet");
        return new Band(period, baseRate, max) { Cabinets = cabinets };
    }

    private static Band ReadEvent(JsonPlace item)
    {
        item.AllowOnly("date", "from", "to", "max");
        Period period = ReadPeriod(item, ReadDate(item["date"]));
        return new Band(period, Base: null, item["max"].Rate());
    }

    private static Period ReadPeriod(JsonPlace item, DateOnly? date)
    {
        IReadOnlyList<DayOfWeek> days = ReadList(item, "days", ReadDay) ?? Enum.GetValues<DayOfWeek>();
        TimeSpan from = item.Optional("from") is { } start ? ReadTime(start) : TimeSpan.Zero;
        TimeSpan to = item.Optional("to") is { } end ? ReadTime(end) : EndOfDay;
        return new Period(days, date, from, to);
    }

    private static DayOfWeek ReadDay(JsonPlace place)
    {
        string text = place.Text();
        foreach (DayOfWeek day in Enum.GetValues<DayOfWeek>())
        {
            if (text.Length >= LeastDayLetters && day.ToString().StartsWith(text, StringComparison.OrdinalIgnoreCase))
                return day;
        }

        throw place.Fault($"'{text}' is not one of {string.Join(", ", DayNames)}");
    }

    private static TimeSpan ReadTime(JsonPlace place)
    {
        string text = place.Text();
        if (text == "24:00")
            return EndOfDay;
        if (!TimeSpan.TryParseExact(text, @"h\:mm", CultureInfo.InvariantCulture, out TimeSpan time))
            throw place.Fault($"'{text}' is not a time from 00:00 to 24:00");
        return time;
    }

    private static DateOnly ReadDate(JsonPlace place)
    {
        string text = place.Text();
        if (!DateOnly.TryParseExact(text, DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date))
            throw place.Fault($"'{text}' is not a date such as 2027-12-25");
        return date;
    }
}
