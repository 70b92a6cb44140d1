namespace Kerbside.Workbench.Replay.Stays;

/// <summary>A time as a file gives it.</summary>
/// <param name="Clock">What a clock showed.</param>
/// <param name="Offset">That clock's offset from UTC, if the file says.</param>
internal readonly record struct WrittenTime(DateTime Clock, TimeSpan? Offset)
{
    /// <summary>The moment that is meant, taking a time with no offset to be in this zone.</summary>
    public DateTimeOffset InZone(TimeZoneInfo zone)
    {
        var clock = DateTime.SpecifyKind(Clock, DateTimeKind.Unspecified);
        return new DateTimeOffset(clock, Offset ?? zone.GetUtcOffset(clock));
    }
}
