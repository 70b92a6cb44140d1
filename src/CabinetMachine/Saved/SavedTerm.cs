namespace Kerbside.CabinetMachine.Saved;

/// <summary>A closure or an override.</summary>
/// <param name="Until">When it ends, in epoch milliseconds, if the clock was trusted when it began.</param>
/// <param name="Left">The seconds that remained when this was written.</param>
/// <param name="Rate">An override's, in minor units an hour.</param>
internal sealed record SavedTerm(long? Until = null, long? Left = null, int? Rate = null);
