using System.Globalization;
using Kerbside.Domain.Districts;

namespace Kerbside.Workbench.Times;

/// <summary>Writes times for a person, such as "Fri 5 Mar 2027 12:30 +11:00".</summary>
internal sealed class ReadableClock(TimeZoneRules zone)
{
    private static readonly TimeZoneRules OfThisMachine = new("local", "the system's", TimeZoneInfo.Local.GetUtcOffset);

    /// <summary>The district's own clock, or this machine's if no file names a zone.</summary>
    public static ReadableClock Of(DistrictFile? file) => new(file?.District.Tariff.TimeZone is null ? OfThisMachine : file.Zone);

    public string ToMinute(DateTimeOffset time) => Write(time, "HH:mm");

    public string ToSecond(DateTimeOffset time) => Write(time, "HH:mm:ss");

    private string Write(DateTimeOffset time, string timeOfDay)
    {
        DateTimeOffset local = zone.ToLocal(time);
        string offset = local.Offset == TimeSpan.Zero ? "'UTC'" : "zzz";
        return local.ToString($"ddd d MMM yyyy {timeOfDay} {offset}", CultureInfo.InvariantCulture);
    }
}
