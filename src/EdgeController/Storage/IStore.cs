namespace Kerbside.Controller.Storage;

/// <summary>How much a store keeps. Past a bound, the oldest go.</summary>
/// <param name="Events">Thirty days for 40 bays that each turn over 100 times a day.</param>
/// <param name="Stays">Ended stays.</param>
/// <param name="Audit">Entries of the audit trail.</param>
internal sealed record StoreBounds(int Events = 250_000, int Stays = 100_000, int Audit = 1000);

/// <summary>A cabinet's disk. Every member throws <see cref="IOException"/> if the disk fails, and changes nothing.</summary>
internal interface IStore : IDisposable
{
    /// <summary>Events in the outbox.</summary>
    long Waiting { get; }

    /// <summary>Events that ever fell out of a full outbox.</summary>
    long Dropped { get; }

    /// <summary>Where a damaged file was put aside, if one was.</summary>
    string? DamagedCopy { get; }

    /// <summary>The facts, the open stays and the audit trail.</summary>
    Records Load();

    /// <summary>Stores all of these durably, or none.</summary>
    void Commit(Records records);

    /// <summary>The outbox's oldest events after a number. Numbers only rise.</summary>
    IReadOnlyList<(long Number, string Payload)> ReadOutbox(long after, int most);
}
