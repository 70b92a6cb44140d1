namespace Kerbside.CabinetMachine.Saved;

/// <summary>What a run leaves for the next one.</summary>
/// <param name="Exit">How it ended, if this was its last write.</param>
/// <param name="Time">The last time that it trusted, in epoch milliseconds.</param>
internal sealed record SavedRun(string? Exit, long Time);
