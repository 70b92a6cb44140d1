using System.IO.Hashing;
using System.Text;
using Kerbside.Pricing.Districts;

namespace Kerbside.Controller.Files;

/// <summary>A district, with what only the outside world can tell: the hash of its file, and its time zone's rules.</summary>
internal sealed record DistrictFile(District District, string Hash, TimeZoneInfo Zone)
{
    public const int MaxBytes = 64 * TextFile.Megabyte;

    public static DistrictFile Load(string path) => Parse(TextFile.Read(path, MaxBytes), path);

    /// <param name="text">The file, decoded. So its hash does not depend on its encoding or line ends.</param>
    /// <param name="name">What to call it in a complaint.</param>
    public static DistrictFile Parse(string text, string name)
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

        TimeZoneInfo? zone = TimeZoneInfo.Utc;
        if (district.Tariff.TimeZone is { } id && !TimeZoneInfo.TryFindSystemTimeZoneById(id, out zone))
            throw new InputException($"{name}: tariff.timeZone: '{id}' is not a time zone that this machine's tzdata knows");
        return new DistrictFile(district, HashOf(text), zone);
    }

    public static string HashOf(string text) => $"{XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(text)) >> 16:x12}";

    public static DistrictFile Of(District district) => Parse(DistrictJson.Write(district), district.Id);

    public DateTime LocalTime(DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, Zone).DateTime;

    public Segment SegmentOf(string cabinet) =>
        District.Segments.FirstOrDefault(segment => segment.Cabinet == cabinet)
        ?? throw new InputException(
            $"unknown cabinet '{cabinet}': district '{District.Id}' has "
                + string.Join(", ", District.Segments.Take(8).Select(segment => segment.Cabinet))
                + (District.Segments.Count > 8 ? $" and {District.Segments.Count - 8} more" : "")
        );

    public IEnumerable<string> BaysOf(string cabinet) => SegmentOf(cabinet).Bays.Select(bay => District.Bays[bay].Id);
}
