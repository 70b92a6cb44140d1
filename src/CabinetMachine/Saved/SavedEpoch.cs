namespace Kerbside.CabinetMachine.Saved;

/// <summary>The epoch of the last state that this cabinet wrote.</summary>
internal sealed record SavedEpoch(uint Epoch);
