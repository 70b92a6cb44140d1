namespace Kerbside.Hardware.Sensors;

/// <summary>Tells a sensor that flips endlessly, quickly or slowly, from one that bounces now and then.</summary>
internal sealed class ChatterDetector(int maxIdleFlipsInWindow, int maxChangesPerMinute)
{
    private const int SamplesInWindow = 100;
    private const int MaxChangesWhileChattering = 2;
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan DistrustFor = TimeSpan.FromSeconds(30);

    private bool? _wasTaken;
    private int _samplesInWindow;
    private int _idleFlipsInWindow;
    private int _changesThisMinute;
    private TimeSpan _minuteStart;
    private TimeSpan _chattersUntil;

    public bool IsChattering(TimeSpan now) => now < _chattersUntil;

    /// <param name="isTaken">The raw reading.</param>
    /// <param name="changedState">Whether it changed the debounced state.</param>
    /// <param name="now">The time.</param>
    public void Add(bool isTaken, bool changedState, TimeSpan now)
    {
        RestartCountsIfDue(now);
        _samplesInWindow++;

        bool flipped = _wasTaken is not null && _wasTaken != isTaken;
        _wasTaken = isTaken;
        if (flipped)
            _idleFlipsInWindow++;
        if (changedState)
        {
            // The flip that led to this change was not idle.
            _idleFlipsInWindow--;
            _changesThisMinute++;
        }

        if (flipped && IsOverALimit(now))
            _chattersUntil = now + DistrustFor;
    }

    private void RestartCountsIfDue(TimeSpan now)
    {
        if (now - _minuteStart >= Minute)
        {
            _minuteStart = now;
            _changesThisMinute = 0;
        }

        if (_samplesInWindow == SamplesInWindow)
        {
            _samplesInWindow = 0;
            _idleFlipsInWindow = 0;
        }
    }

    private bool IsOverALimit(TimeSpan now)
    {
        if (_idleFlipsInWindow > maxIdleFlipsInWindow || _changesThisMinute > maxChangesPerMinute)
            return true;
        return IsChattering(now) && _changesThisMinute > MaxChangesWhileChattering;
    }
}
