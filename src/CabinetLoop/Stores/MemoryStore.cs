using Kerbside.CabinetMachine.Saved;

namespace Kerbside.CabinetLoop.Stores;

/// <summary>A store for simulated cabinets: the demo's, and the disk of the fleet simulation.</summary>
public sealed class MemoryStore : IStore
{
    private readonly Records _held = new();
    private long _firstNumber = 1;
    private long _dropped;

    /// <inheritdoc/>
    public StoreFigures Figures => new(_held.Events.Count, _dropped, DamagedCopy: null);

    /// <inheritdoc/>
    public Records Load()
    {
        var copy = new Records();
        copy.Add(_held);
        copy.Events.Clear();
        return copy;
    }

    /// <inheritdoc/>
    public void Commit(Records records)
    {
        _held.Add(records);
        _held.KeepOpenStays();
        _held.Audit.RemoveRange(0, Math.Max(0, _held.Audit.Count - StoreBounds.AuditEntries));
        ForgetOldestEvents(records.DeliveredUpTo - _firstNumber + 1);
        _dropped += ForgetOldestEvents(_held.Events.Count - StoreBounds.Events);
    }

    /// <inheritdoc/>
    public IReadOnlyList<OutboxEvent> ReadOutbox(long after, int most)
    {
        List<OutboxEvent> events = [];
        int first = (int)Math.Max(0, after - _firstNumber + 1);
        for (int index = first; index < _held.Events.Count && events.Count < most; index++)
            events.Add(new OutboxEvent(_firstNumber + index, _held.Events[index]));
        return events;
    }

    /// <summary>Does nothing, so that another run can open the same store.</summary>
    public void Dispose() { }

    private int ForgetOldestEvents(long wanted)
    {
        int count = (int)Math.Clamp(wanted, 0, _held.Events.Count);
        _held.Events.RemoveRange(0, count);
        _firstNumber += count;
        return count;
    }
}
