namespace Kerbside.CabinetMachine.Saved;

/// <summary>The name under which one kind of fact is stored.</summary>
internal sealed record FactKey<T>(string Name);
