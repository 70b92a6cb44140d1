using System.Text.Json.Nodes;
using Kerbside.Controller.Protocol;
using Kerbside.Protocol;

namespace Kerbside.Controller.Cabinets;

/// <summary>
/// The end of a closure or an override: its time on a trusted clock or its length on the monotonic one, whichever is first.
/// So a clock that is set back, or never set, cannot make one last for ever.
/// </summary>
internal readonly record struct Expiry(DateTimeOffset? Until, TimeSpan Deadline)
{
    public static Expiry After(TimeSpan length, Moment now) =>
        new(now.IsTrusted ? now.Wall + length : null, now.Monotonic + length);

    public static Expiry? Restore(JsonNode? saved, Moment now) =>
        saved.Field("left").Whole() is { } left
            ? new Expiry(
                saved.Field("until").Whole() is { } until and >= 0 and < 253_402_300_799_000
                    ? DateTimeOffset.FromUnixTimeMilliseconds(until)
                    : null,
                now.Monotonic + TimeSpan.FromSeconds(Math.Clamp(left, 0, int.MaxValue))
            )
            : null;

    public bool HasPassed(Moment now) => now.Monotonic >= Deadline || (now.IsTrusted && now.Wall >= Until);

    public JsonObject Save(Moment now) =>
        new()
        {
            ["until"] = Until?.ToUnixTimeMilliseconds(),
            ["left"] = (long)Math.Ceiling((Deadline - now.Monotonic).TotalSeconds),
        };
}
