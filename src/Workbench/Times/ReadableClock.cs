using System.Globalization;
using Kerbside.Domain.Districts;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Times;

/// <summary>Writes times for a person, such as "Fri 5 Mar 2027 12:30 +11:00".</summary>
internal sealed class ReadableClock(TimeZoneRules zone)
{
    private static readonly TimeZoneRules OfThisMachine = new("local", "the system's", TimeZoneInfo.Local.GetUtcOffset);

    /// <summary>The clock of the first file that names a zone, or else this machine's.</summary>
    public static ReadableClock Of(params IEnumerable<DistrictFile?> files) =>
        new(files.FirstOrDefault(file => file?.District.Tariff.TimeZone is not null)?.Zone ?? OfThisMachine);

    public string ToMinute(DateTimeOffset time) => Write(time, "HH:mm");

    public string ToMinute(long? epochMilliseconds) =>
        EpochMilliseconds.ToTime(epochMilliseconds) is { } time ? ToMinute(time) : "an unknown date";

    public string ToSecond(DateTimeOffset time) => Write(time, "HH:mm:ss");

    private string Write(DateTimeOffset time, string timeOfDay)
    {
        DateTimeOffset local = zone.ToLocal(time);
        string offset = local.Offset == TimeSpan.Zero ? "'UTC'" : "zzz";
        return local.ToString($"ddd d MMM yyyy {timeOfDay} {offset}", CultureInfo.InvariantCulture);
    }
}
