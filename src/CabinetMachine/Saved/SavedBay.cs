namespace Kerbside.CabinetMachine.Saved;

/// <summary>What a bay keeps across a restart.</summary>
/// <param name="Average">Its average demand, as a list of one.</param>
/// <param name="Closed">Present while it is closed. A closure with no end is empty.</param>
/// <param name="Override">Present while it has a fixed rate.</param>
internal sealed record SavedBay(double[]? Average, SavedTerm? Closed, SavedTerm? Override);
