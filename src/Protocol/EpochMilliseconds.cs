namespace Kerbside.Protocol;

/// <summary>Times as payloads and stores write them: milliseconds since 1970.</summary>
public static class EpochMilliseconds
{
    private const long EndOfYear9999 = 253_402_300_799_000;

    /// <summary>The time, or null if there is no number or it is no date.</summary>
    public static DateTimeOffset? ToTime(long? milliseconds) =>
        milliseconds is >= 0 and < EndOfYear9999 ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds.Value) : null;
}
