namespace Kerbside.CabinetMachine.Clocks;

/// <summary>What the computer's clocks say. The machine decides whether to believe the wall clock.</summary>
/// <param name="Monotonic">Measures every interval.</param>
/// <param name="Wall">The date and time, which may jump either way.</param>
/// <param name="IsSynchronised">Whether a time server has set the wall clock since the computer started.</param>
public readonly record struct ClockReading(TimeSpan Monotonic, DateTimeOffset Wall, bool IsSynchronised);
