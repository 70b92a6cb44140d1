using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Sensors;

/// <summary>
/// Weighs the time spent reading taken against the time spent reading free, and changes its mind when one leads by the
/// whole debounce. Stray readings delay a change a little; they neither cause one nor block it.
/// </summary>
internal sealed class Debouncer(TimeSpan debounce, TimeSpan firstDecision)
{
    private TimeSpan _leadOfTaken;
    private TimeSpan? _lastSample;
    private TimeSpan _lastSettled;
    private bool _hasDecided;

    public Occupancy State { get; private set; }

    /// <summary>When the readings that led to <see cref="State"/> began.</summary>
    public TimeSpan FirstSeen { get; private set; }

    private TimeSpan Home => State == Occupancy.Taken ? debounce / 2 : -debounce / 2;

    public void Add(bool taken, TimeSpan now)
    {
        TimeSpan needed = _hasDecided ? debounce : firstDecision;

        // However long the pause, one sample is never enough.
        var weight = new TimeSpan(Math.Min((now - (_lastSample ?? now)).Ticks, (needed.Ticks + 1) / 2));
        if (_lastSample is null || _leadOfTaken == Home)
            _lastSettled = now;
        _lastSample = now;
        _leadOfTaken += taken ? weight : -weight;
        if (_leadOfTaken.Duration() < (State == Occupancy.Unknown ? needed : needed / 2))
            return;
        Occupancy state = _leadOfTaken > TimeSpan.Zero ? Occupancy.Taken : Occupancy.Free;
        if (state != State)
            (State, FirstSeen) = (state, _lastSettled);
        (_leadOfTaken, _hasDecided) = (Home, true);
    }

    public void Forget() => (State, _leadOfTaken, _lastSample) = (Occupancy.Unknown, TimeSpan.Zero, null);
}
