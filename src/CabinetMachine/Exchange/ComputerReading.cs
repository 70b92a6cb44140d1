namespace Kerbside.CabinetMachine.Exchange;

/// <summary>How the computer is doing. A reading that it does not have is null.</summary>
/// <param name="MemoryBytes">The process's resident memory.</param>
/// <param name="DiskFreeBytes">The room left for the state folder.</param>
/// <param name="Celsius">The processor's temperature.</param>
public sealed record ComputerReading(long MemoryBytes, long? DiskFreeBytes, double? Celsius);
