namespace Kerbside.CabinetMachine.Saved;

/// <summary>How a store stands.</summary>
/// <param name="Waiting">Events in the outbox.</param>
/// <param name="Dropped">Events that ever fell out of a full outbox, or were in a damaged one.</param>
/// <param name="DamagedCopy">Where a damaged file was put aside, if one was.</param>
public readonly record struct StoreFigures(long Waiting, long Dropped, string? DamagedCopy);
