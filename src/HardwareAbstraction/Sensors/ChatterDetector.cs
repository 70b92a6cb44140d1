namespace Kerbside.Hardware.Sensors;

/// <summary>Tells a sensor that flips endlessly, quickly or slowly, from one that bounces now and then.</summary>
internal sealed class ChatterDetector(int maxFlipsInWindow, int maxChangesPerMinute)
{
    private const int WindowSamples = 100;
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    private bool? _previous;
    private int _samples;
    private int _idleFlips;
    private int _changes;
    private TimeSpan _minuteStart;
    private TimeSpan _chattersUntil;

    public bool Chatters(TimeSpan now) => now < _chattersUntil;

    /// <param name="taken">The raw reading.</param>
    /// <param name="changedState">Whether it changed the debounced state.</param>
    /// <param name="now">The time.</param>
    public void Add(bool taken, bool changedState, TimeSpan now)
    {
        if (now - _minuteStart >= Minute)
            (_minuteStart, _changes) = (now, 0);
        if (++_samples > WindowSamples)
            (_samples, _idleFlips) = (1, 0);

        bool flipped = taken != (_previous ?? taken);
        _previous = taken;
        _idleFlips += (flipped ? 1 : 0) - (changedState ? 1 : 0);
        _changes += changedState ? 1 : 0;
        if (flipped && (_idleFlips > maxFlipsInWindow || _changes > maxChangesPerMinute || (Chatters(now) && _changes > 2)))
            _chattersUntil = now + (Minute / 2);
    }
}
