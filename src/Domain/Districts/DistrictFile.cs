using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;

namespace Kerbside.Domain.Districts;

/// <summary>A district as one file describes it. Two cabinets hold the same file exactly when their hashes are equal.</summary>
/// <param name="District">What the file says.</param>
/// <param name="Hash">Of the decoded text, so that it depends on neither the encoding nor the line ends.</param>
/// <param name="Zone">The rules of the tariff's time zone.</param>
public sealed record DistrictFile(District District, string Hash, TimeZoneRules Zone)
{
    /// <summary>The tariff's terms as time passes.</summary>
    public Timetable Timetable { get; } = new(District, Zone.OffsetAt);

    /// <summary>Its text, in UTF-8. Empty for a district that was never a file.</summary>
    public byte[] Utf8 { get; private init; } = [];

    /// <summary>The same, decoded afresh at each call.</summary>
    public string Text => Encoding.UTF8.GetString(Utf8);

    /// <summary>The ids of its cabinets.</summary>
    public IEnumerable<string> Cabinets => District.Segments.Select(segment => segment.Cabinet);

    /// <summary>Reads a district file's text.</summary>
    /// <param name="text">The file, decoded.</param>
    /// <param name="name">What a complaint calls it.</param>
    /// <param name="findTimeZone">Gives a zone's rules, or null if it is unknown.</param>
    /// <exception cref="InputException">It is not a sound district.</exception>
    public static DistrictFile Parse(string text, string name, Func<string, TimeZoneRules?> findTimeZone)
    {
        District district;
        try
        {
            district = DistrictJson.Parse(text);
        }
        catch (DistrictException error)
        {
            throw new InputException($"{name}: {error.Message}");
        }

        string? zoneId = district.Tariff.TimeZone;
        TimeZoneRules? zone = zoneId is null ? TimeZoneRules.Utc : findTimeZone(zoneId);
        if (zone is null)
            throw new InputException($"{name}: tariff.timeZone: '{zoneId}' is no IANA time zone, such as Australia/Melbourne");

        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        return new DistrictFile(district, HashOf(utf8), zone) { Utf8 = utf8 };
    }

    /// <summary>The hash that a file with this text has.</summary>
    public static string HashOf(string text) => HashOf(Encoding.UTF8.GetBytes(text));

    /// <summary>The time on the district's own clocks.</summary>
    public DateTime LocalTime(DateTimeOffset time) => Zone.ToLocal(time).DateTime;

    /// <summary>The bays that one cabinet owns.</summary>
    /// <exception cref="InputException">The district has no such cabinet.</exception>
    public Segment SegmentOf(string cabinet)
    {
        Segment? found = District.Segments.FirstOrDefault(segment => segment.Cabinet == cabinet);
        if (found is null)
            throw new InputException($"unknown cabinet '{cabinet}': district '{District.Id}' has {Wording.List(Cabinets)}");
        return found;
    }

    /// <summary>The ids of the bays that one cabinet owns.</summary>
    public IEnumerable<string> BaysOf(string cabinet) => SegmentOf(cabinet).Bays.Select(bay => District.Bays[bay].Id);

    private static string HashOf(byte[] utf8) => $"{XxHash64.HashToUInt64(utf8) >> 16:x12}";
}
