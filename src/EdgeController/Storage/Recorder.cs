using Kerbside.Protocol;

namespace Kerbside.Controller.Storage;

/// <summary>
/// Stores records, and then sends their events until the broker has them. While the disk fails, records wait in memory and
/// events go out from there, since the city's copy is then the only one that will last.
/// </summary>
internal sealed class Recorder(IStore store, string eventsTopic)
{
    private const int Window = 16;
    private const int MaxUnsaved = 5000;
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(10);

    // Receipts in the order sent. Those of events sent from memory are negative.
    private readonly Queue<long> _inFlight = new();
    private readonly HashSet<long> _delivered = [];

    // The facts and open stays on the disk, to write again if the file is found damaged during the run.
    private readonly Records _standing = new();
    private string? _knownDamage;
    private bool _isLoaded;
    private TimeSpan? _resendAt;
    private Records _unsaved = new();
    private long _sentUpTo;
    private long _deliveredUpTo;
    private long _deliveredSinceCommit;
    private long _unsavedGone;
    private long _unsavedDropped;
    private bool _isOutboxRead;
    private TimeSpan _retryAt;

    /// <summary>Why the disk cannot be written, while it cannot.</summary>
    public string? Trouble { get; private set; }

    public string? DamagedCopy => store.DamagedCopy;

    public long Waiting => Math.Max(0, store.Waiting - _deliveredSinceCommit) + _unsaved.Events.Count;

    public long Dropped => store.Dropped + _unsavedDropped;

    /// <summary>What the disk holds, or nothing if it cannot be read.</summary>
    public Records Load() => LoadLate(TimeSpan.Zero) ?? new Records();

    /// <summary>What the disk holds, once, if it could not be read at the start and now can. Nothing is written until then.</summary>
    public Records? LoadLate(TimeSpan now)
    {
        Records? saved = null;
        if (_isLoaded || now < _retryAt || !Try(now, () => saved = store.Load()))
            return null;
        (_isLoaded, _isOutboxRead, _knownDamage) = (true, false, store.DamagedCopy);
        _standing.Add(saved!);
        _standing.Audit.Clear();
        return saved;
    }

    /// <summary>Deliveries ride along with the next records, which spares the SD card a write for each.</summary>
    public void Save(Records records, TimeSpan now, bool evenDeliveries = false)
    {
        _unsaved.Add(records);
        if (store.DamagedCopy != _knownDamage)
        {
            (Records later, _unsaved, _knownDamage) = (_unsaved, new Records(), store.DamagedCopy);
            _unsaved.Add(_standing);
            _unsaved.Add(later);
        }

        bool isWanted = !_unsaved.IsEmpty || _deliveredSinceCommit >= (evenDeliveries ? 1 : 500);
        _unsaved.DeliveredUpTo = _deliveredUpTo;
        if (isWanted && _isLoaded && (now >= _retryAt || evenDeliveries) && Try(now, () => store.Commit(_unsaved)))
        {
            _standing.Add(_unsaved);
            _standing.KeepOpenStays();
            _standing.Events.Clear();
            _standing.Audit.Clear();
            _unsavedGone += _unsaved.Events.Count;
            (_unsaved, _deliveredSinceCommit, _isOutboxRead, Trouble) = (new Records(), 0, false, null);
        }

        int dropped = Trim(_unsaved.Events);
        (_unsavedDropped, _unsavedGone) = (_unsavedDropped + dropped, _unsavedGone + dropped);
        Trim(_unsaved.Stays);
        Trim(_unsaved.Audit);
    }

    /// <summary>The events to publish now. Call it only while connected.</summary>
    public IReadOnlyList<Message> Send(TimeSpan now)
    {
        if (now >= _resendAt)
            LinkChanged();
        List<(long Number, string Payload)> due = [];
        int room = Window - _inFlight.Count;
        if (room > 0 && !_isOutboxRead && Try(now, () => due.AddRange(store.ReadOutbox(_sentUpTo, room))))
        {
            _isOutboxRead = due.Count < room;
            _sentUpTo = due.Count > 0 ? due[^1].Number : _sentUpTo;
        }

        _isOutboxRead |= Trouble is not null && due.Count == 0 && room > 0;
        if (Trouble is not null && _inFlight.Count + due.Count == 0 && _unsaved.Events.Count > 0)
            due.Add((-(_unsavedGone + 1), _unsaved.Events[0]));
        due.ForEach(sent => _inFlight.Enqueue(sent.Number));
        return due.ConvertAll(sent => new Message(eventsTopic, sent.Payload) { AtLeastOnce = true, Receipt = sent.Number });
    }

    public void Delivered(long receipt)
    {
        if (_inFlight.Contains(receipt))
            _delivered.Add(receipt);
        while (_inFlight.TryPeek(out long oldest) && _delivered.Remove(oldest))
        {
            _inFlight.Dequeue();
            if (oldest > 0)
            {
                (_deliveredUpTo, _deliveredSinceCommit) = (oldest, _deliveredSinceCommit + 1);
            }
            else if (oldest == -(_unsavedGone + 1) && _unsaved.Events.Count > 0)
            {
                _unsaved.Events.RemoveAt(0);
                _unsavedGone++;
            }
        }
    }

    /// <summary>The broker would not take something. If that was an event, no receipt will ever come for it.</summary>
    public void Refused(TimeSpan now) => _resendAt ??= now + RetryEvery;

    /// <summary>Whatever was in flight will be sent again.</summary>
    public void LinkChanged()
    {
        _inFlight.Clear();
        _delivered.Clear();
        (_sentUpTo, _isOutboxRead) = (_deliveredUpTo, false);
        _resendAt = null;
    }

    private static int Trim<T>(List<T> items)
    {
        int excess = Math.Max(0, items.Count - MaxUnsaved);
        items.RemoveRange(0, excess);
        return excess;
    }

    private bool Try(TimeSpan now, Action use)
    {
        try
        {
            use();
            return true;
        }
        catch (IOException error)
        {
            (Trouble, _retryAt) = (error.Message, now + RetryEvery);
            return false;
        }
    }
}
