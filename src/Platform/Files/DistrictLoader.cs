using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;

namespace Kerbside.Platform.Files;

/// <summary>Reads district files, with the time zones that this machine knows.</summary>
public static class DistrictLoader
{
    /// <summary>The largest file that is read from a disk.</summary>
    public const int MaxBytes = 64 * TextFile.Megabyte;

    /// <summary>Reads a district file from a disk.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a sound district.</exception>
    public static DistrictFile Load(string path) => Parse(TextFile.Read(path, MaxBytes), path);

    /// <summary>Reads a district file's text. A complaint calls it by <paramref name="name"/>.</summary>
    public static DistrictFile Parse(string text, string name) => DistrictFile.Parse(text, name, FindTimeZone);

    /// <summary>The file that a district would be written as.</summary>
    public static DistrictFile From(District district) => Parse(DistrictJson.Write(district), district.Id);

    /// <summary>Looks a zone up in this machine's tzdata.</summary>
    public static TimeZoneInfo? FindTimeZone(string id) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(id, out TimeZoneInfo? zone) ? zone : null;
}
