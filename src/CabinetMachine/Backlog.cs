namespace Kerbside.CabinetMachine;

/// <summary>What inputs and the passing of time have left to be done. It lets a whole batch of inputs be priced once.</summary>
internal sealed class Backlog
{
    /// <summary>How often the board is surveyed and health is brought up to date, when nothing else asks for that.</summary>
    public static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private TimeSpan? _pricedAt;
    private TimeSpan _tickAt;
    private bool _hasOwnBayChanged;
    private bool _isHealthDue;

    public bool IsTickDue(TimeSpan now) => now >= _tickAt;

    public void NotePricesStale() => _pricedAt = null;

    public void NoteOwnBayChanged()
    {
        _hasOwnBayChanged = true;
        NotePricesStale();
    }

    /// <summary>The link, the district file or the store has changed, so health should not wait for the next tick.</summary>
    public void NoteNews()
    {
        _tickAt = TimeSpan.Zero;
        NotePricesStale();
    }

    public void NoteSurvey(TimeSpan now)
    {
        if (!IsTickDue(now))
            return;

        _isHealthDue = true;

        // A wait of one tick may end a little early, and must still find the next one due.
        _tickAt = now + (Tick * 0.9);
    }

    public bool TakeOwnBayChange()
    {
        bool hasChanged = _hasOwnBayChanged;
        _hasOwnBayChanged = false;
        return hasChanged;
    }

    /// <summary>True once for each change, and for each instant, since schedules and holds move with the time.</summary>
    public bool TakePricing(TimeSpan now)
    {
        bool isDue = _pricedAt != now;
        _pricedAt = now;
        return isDue;
    }

    public bool TakeHealth()
    {
        bool isDue = _isHealthDue;
        _isHealthDue = false;
        return isDue;
    }
}
