using System.Globalization;
using Kerbside.Protocol.Events;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>A stay whose beginning and end are both in the archive.</summary>
internal sealed record EndedStay(string District, string Cabinet, StayEvent Start, StayEvent End)
{
    private const string UnknownLength = "unknown";

    // A time server slews the wall clock a little, so the two measures of a sound stay need not be equal.
    private static readonly TimeSpan LargestDrift = TimeSpan.FromSeconds(2);

    public string? Bay => Start.Attributes.Bay;

    public string? Rate => Start.Attributes.Rate;

    public string? Currency => Start.Attributes.Currency;

    public DateTimeOffset Arrival => ArrivalOf(Start.Time, End);

    public DateTimeOffset Departure => End.Time;

    public bool HasExactTimes =>
        Start.Attributes.Time == StayAttributes.Exact && End.Attributes.Time == StayAttributes.Exact && Arrival == Start.Time;

    /// <summary>A whole number, or <c>unknown</c>. Null from a cabinet of release 0.1.0, which does not say.</summary>
    public string? UnseenSeconds
    {
        get
        {
            if (End.Attributes.UnseenSeconds is not { } text)
                return End.Attributes.StaySeconds is null ? null : "0";

            bool isWhole = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long seconds);
            return isWhole ? $"{seconds}" : UnknownLength;
        }
    }

    /// <summary>
    /// The reported arrival, unless the measured length belies it. The cabinet's clock was then set during the stay, and the
    /// corrected arrival has not come.
    /// </summary>
    public static DateTimeOffset ArrivalOf(DateTimeOffset reported, StayEvent end)
    {
        if (ParseLength(end.Attributes.StaySeconds) is not { } length)
            return reported;

        DateTimeOffset measured = end.Time - length;
        return (measured - reported).Duration() > LargestDrift ? measured : reported;
    }

    private static TimeSpan? ParseLength(string? text)
    {
        if (!decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal seconds))
            return null;
        // A length without a bound could reach back beyond the calendar.
        if (seconds > uint.MaxValue)
            return null;

        return TimeSpan.FromMilliseconds((long)(seconds * TimeSpan.MillisecondsPerSecond));
    }
}
