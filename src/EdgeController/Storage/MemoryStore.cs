namespace Kerbside.Controller.Storage;

/// <summary>A store for simulated cabinets: the demo's, and the fake disk of the fleet simulation.</summary>
internal sealed class MemoryStore : IStore
{
    private readonly StoreBounds _bounds = new();
    private readonly Records _held = new();
    private long _firstNumber = 1;

    public bool IsFailing { get; set; }

    public long Waiting => _held.Events.Count;

    public long Dropped { get; private set; }

    public string? DamagedCopy => null;

    public Records Load()
    {
        ThrowIfFailing();
        var copy = new Records();
        copy.Add(_held);
        copy.Events.Clear();
        return copy;
    }

    public void Commit(Records records)
    {
        ThrowIfFailing();
        _held.Add(records);
        _held.KeepOpenStays();
        _held.Audit.RemoveRange(0, Math.Max(0, _held.Audit.Count - _bounds.Audit));
        Forget(records.DeliveredUpTo - _firstNumber + 1);
        Dropped += Forget(Waiting - _bounds.Events);
    }

    public IReadOnlyList<(long Number, string Payload)> ReadOutbox(long after, int most)
    {
        ThrowIfFailing();
        int skipped = (int)Math.Max(0, after - _firstNumber + 1);
        return [.. _held.Events.Skip(skipped).Take(most).Select((payload, i) => (_firstNumber + skipped + i, payload))];
    }

    public void Dispose() { }

    private int Forget(long oldest)
    {
        int count = (int)Math.Clamp(oldest, 0, Waiting);
        _held.Events.RemoveRange(0, count);
        _firstNumber += count;
        return count;
    }

    private void ThrowIfFailing()
    {
        if (IsFailing)
            throw new IOException("the disk is failing");
    }
}
