using System.Globalization;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Times;

/// <summary>An instant as it is typed after a flag such as <c>--at</c>, and as it is printed.</summary>
internal static class TimeArgument
{
    public const string Help = "2027-03-05T12:30 in the district's time zone, or with an offset such as Z or +11:00.";

    private static readonly string[] LocalFormats = ["yyyy-MM-dd'T'H:mm", "yyyy-MM-dd'T'H:mm:ss.FFFFFFF"];
    private static readonly string[] OffsetFormats = [.. LocalFormats.Select(format => $"{format}K")];

    /// <summary>The instant, with the offset that the zone has then.</summary>
    /// <exception cref="InputException">It is no time, or a local time that daylight saving skips or repeats.</exception>
    public static DateTimeOffset Parse(string flag, string text, TimeZoneRules zone)
    {
        string tidy = text.Trim().ToUpperInvariant().Replace(' ', 'T');
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (!DateTimeOffset.TryParseExact(tidy, OffsetFormats, culture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time))
            throw new InputException($"{flag}: '{text}' is not a time such as {Help}");
        if (time.Year is < LocalTimes.FirstYear or > LocalTimes.LastYear)
            throw new InputException($"{flag}: '{text}' is not in the years {LocalTimes.FirstYear} to {LocalTimes.LastYear}");

        bool isLocal = DateTime.TryParseExact(tidy, LocalFormats, culture, DateTimeStyles.None, out DateTime local);
        if (!isLocal)
            return zone.ToLocal(time);

        DateTimeOffset[] instants = LocalTimes.InstantsOf(local, zone);
        if (instants.Length == 0)
            throw new InputException($"{flag}: there is no '{text}' in {zone.Id}, whose clocks go forward then");
        if (instants.Length > 1)
        {
            string choices = string.Join(" or ", instants.Select(Format));
            throw new InputException($"{flag}: '{text}' comes twice in {zone.Id}, whose clocks go back then; say {choices}");
        }

        return instants[0];
    }

    /// <summary>The same, but a date alone will do too, and means its start.</summary>
    public static DateTimeOffset ParseDateOrTime(string flag, string text, TimeZoneRules zone)
    {
        bool isDate = DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out DateOnly date);
        if (isDate && date.Year is >= LocalTimes.FirstYear and <= LocalTimes.LastYear)
            return LocalTimes.StartOf(date, zone);
        return Parse(flag, text, zone);
    }

    /// <summary>ISO 8601, which <see cref="Parse"/> reads back.</summary>
    public static string Format(DateTimeOffset time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);
}
