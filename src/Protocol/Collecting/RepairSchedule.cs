using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Events;
using Kerbside.Protocol.Transport;

namespace Kerbside.Protocol.Collecting;

/// <summary>
/// Decides when to ask one cabinet for the events that a collector lacks, and for how many. The cabinet pays for each.
/// </summary>
internal sealed class RepairSchedule
{
    // A cabinet with this many events waiting is still catching up after an outage.
    private const int Backlog = 50;

    // Health can overtake the event that it tells of.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan QuietAfterBacklog = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(40);

    private EventNumber? _wanted;
    private EventNumber? _asked;
    private bool _wasAnswered;
    private bool _hasBacklog;
    private bool _isAway;
    private TimeSpan _askAt;
    private TimeSpan _catchesUpUntil;
    private TimeSpan _retry = FirstRetry;

    // The first answer waits behind whatever the broker has queued, which may well be all that was lacking.
    private int _batch = 1;
    private int _largestBatch = EventsArguments.MostEvents;

    /// <summary>Why the last request brought no events, if it did not.</summary>
    public string? Obstacle { get; private set; }

    public void NoteStatus(bool isOnline)
    {
        if (isOnline && _isAway)
            StartAgain();

        _isAway = !isOnline;
    }

    public void NoteOutbox(long? waiting) => _hasBacklog = waiting >= Backlog;

    public void NoteLiveEvent(TimeSpan now)
    {
        if (_hasBacklog)
            _catchesUpUntil = now + QuietAfterBacklog;
    }

    public void NoteAnswer(EventNumber from)
    {
        if (from != _asked)
            return;

        _asked = null;
        _wasAnswered = true;
        _batch = Math.Min(2 * _batch, _largestBatch);
        _retry = FirstRetry;
        Obstacle = null;
    }

    public void NoteError(string error)
    {
        _asked = null;
        Obstacle = $"it says: {error}";
        if (!error.Contains(Refusal.TooLarge, StringComparison.Ordinal))
            return;

        _largestBatch = Math.Max(1, _batch / 2);
        _batch = _largestBatch;
    }

    /// <summary>Forgets what was asked, for a collector that lacks nothing or has a new connection.</summary>
    public void StartAgain()
    {
        _wanted = null;
        _asked = null;
        _wasAnswered = false;
        _retry = FirstRetry;
        _batch = 1;
        _largestBatch = EventsArguments.MostEvents;
        Obstacle = null;
    }

    /// <summary>How many events to ask for now, from the start of a span. Zero to wait.</summary>
    public int TakeDue(Want want, TimeSpan now)
    {
        if (_isAway)
        {
            Obstacle = "it is not online";
            return 0;
        }

        if (want.From != _wanted)
            _askAt = _wasAnswered ? now : now + Grace;

        _wanted = want.From;
        _wasAnswered = false;
        if (now < _askAt || now < _catchesUpUntil)
            return 0;

        // The answer may have been too large for the broker, or for the link.
        if (_asked == want.From)
        {
            _batch = 1;
            Obstacle = "it does not answer; an access list from release 0.1.0 keeps a viewer from asking";
        }

        _asked = want.From;
        _askAt = now + _retry;
        _retry = 2 * _retry < LongestRetry ? 2 * _retry : LongestRetry;
        return (int)Math.Min(want.Count, _batch);
    }
}
