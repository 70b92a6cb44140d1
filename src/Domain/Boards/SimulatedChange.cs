namespace Kerbside.Domain.Boards;

/// <summary>A change to a simulated board. The fault is injected first, and then the car is moved.</summary>
/// <param name="Bay">The bay whose car moves, and whose sensor gets the fault unless a chip is named.</param>
/// <param name="IsOccupied">Whether that bay now has a car, or null to leave it as it is.</param>
/// <param name="ChipAddress">The chip that gets the fault.</param>
/// <param name="Fault">What to break or heal, if anything.</param>
public sealed record SimulatedChange(string? Bay, bool? IsOccupied, string? ChipAddress = null, InjectedFault? Fault = null);
