namespace Kerbside.CabinetMachine.Clocks;

/// <summary>The time, as the parts of the machine are told it.</summary>
/// <param name="Monotonic">Measures every interval.</param>
/// <param name="Wall">Labels records and drives the schedule. It orders nothing, and may jump either way.</param>
/// <param name="IsTrusted">Whether the wall clock is known to be right.</param>
internal readonly record struct Moment(TimeSpan Monotonic, DateTimeOffset Wall, bool IsTrusted)
{
    public long Milliseconds => Wall.ToUnixTimeMilliseconds();

    /// <summary>An earlier monotonic time, with the date that today's wall clock gives it.</summary>
    public Moment BackAt(TimeSpan earlier) => new(earlier, Wall - (Monotonic - earlier), IsTrusted);
}
