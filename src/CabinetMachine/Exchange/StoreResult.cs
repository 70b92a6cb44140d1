using Kerbside.CabinetMachine.Saved;

namespace Kerbside.CabinetMachine.Exchange;

/// <summary>What came of a use of the store.</summary>
/// <param name="Figures">How the store stands after it.</param>
public abstract record StoreResult(StoreFigures Figures) : Input
{
    /// <summary>The facts, the open stays and the audit trail that the store holds.</summary>
    public sealed record Loaded(Records Saved, StoreFigures Figures) : StoreResult(Figures);

    /// <summary><see cref="Output.Write"/> is on the disk.</summary>
    public sealed record Written(StoreFigures Figures) : StoreResult(Figures);

    /// <summary>The answer to <see cref="HostCall.ReadOutbox"/>.</summary>
    public sealed record OutboxRead(IReadOnlyList<OutboxEvent> Events, StoreFigures Figures) : StoreResult(Figures);

    /// <summary>The outbox could not be read.</summary>
    public sealed record OutboxUnreadable(string Cause, StoreFigures Figures) : StoreResult(Figures);

    /// <summary>The store could not be loaded or written, and nothing has changed on it.</summary>
    public sealed record Failed(string Cause, StoreFigures Figures) : StoreResult(Figures);
}
