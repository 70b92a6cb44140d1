using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Protocol;

namespace Kerbside.CabinetMachine.Streets;

/// <summary>
/// The end of a closure or an override: its time on a trusted clock or its length on the monotonic one, whichever is first.
/// So a clock that is set back, or never set, cannot make one last for ever.
/// </summary>
internal sealed record Expiry(DateTimeOffset? Until, TimeSpan Deadline)
{
    public static Expiry After(TimeSpan length, Moment now)
    {
        DateTimeOffset? until = now.IsTrusted ? now.Wall + length : null;
        return new Expiry(until, now.Monotonic + length);
    }

    /// <summary>Null if what was saved has no end.</summary>
    public static Expiry? Restore(SavedTerm? saved, Moment now)
    {
        if (saved?.Left is null)
            return null;

        var left = TimeSpan.FromSeconds(Math.Clamp(saved.Left.Value, 0, int.MaxValue));
        return new Expiry(EpochMilliseconds.ToTime(saved.Until), now.Monotonic + left);
    }

    public bool HasPassed(Moment now) => now.Monotonic >= Deadline || (now.IsTrusted && now.Wall >= Until);

    public SavedTerm Save(Moment now)
    {
        long secondsLeft = (long)Math.Ceiling((Deadline - now.Monotonic).TotalSeconds);
        return new SavedTerm(Until?.ToUnixTimeMilliseconds(), secondsLeft);
    }
}
