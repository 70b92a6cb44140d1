using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Sensors;

/// <summary>Turns one bay's samples into free, taken or unknown. A lane's thread writes, and any thread may ask.</summary>
internal sealed class BaySensor(SensorWiring wiring, BoardWiring board, TimeSpan started)
{
    private static readonly TimeSpan SilentAfter = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly SensorDescription _description = wiring.Describe();

    // At the start a contact is believed quickly. Other sensors stray, and a wrong first verdict would end a saved stay.
    private readonly Debouncer _debouncer = new(
        wiring.Debounce,
        wiring.IsContact ? TimeSpan.FromMilliseconds(90) : wiring.Debounce * 0.75
    );

    // A contact should never flip idly, but daylight makes a sound rangefinder do so in a third of its readings.
    private readonly ChatterDetector _chatter = new(wiring.IsContact ? 15 : 48, board.MaxChangesPerMinute);
    private TimeSpan _lastValid = started;
    private TimeSpan _lastChange = started;
    private Sample? _latest;
    private long _invalidReadings;
    private bool _isSilent;

    public SensorWiring Wiring => wiring;

    public Occupancy Occupancy { get; private set; }

    public void AddLevel(bool isHigh, TimeSpan now) => Add(Sample.Of(isHigh == wiring.TakenWhenHigh, isHigh ? 1 : 0), now);

    public void Add(Sample sample, TimeSpan now)
    {
        lock (_gate)
        {
            _latest = sample;
            if (sample.Verdict == Occupancy.Unknown)
            {
                _invalidReadings++;
                return;
            }

            Occupancy before = _debouncer.State;
            _debouncer.Add(sample.Verdict == Occupancy.Taken, now);
            _chatter.Add(sample.Verdict == Occupancy.Taken, changedState: _debouncer.State != before, now);
            _lastValid = now;
        }
    }

    /// <summary>Ends a turn, whether or not it brought a sample. True if the bay's state changed.</summary>
    public bool Settle(TimeSpan now)
    {
        lock (_gate)
        {
            _isSilent = now - _lastValid > SilentAfter;
            if (_isSilent)
                _debouncer.Forget();
            Occupancy state = _chatter.Chatters(now) ? Occupancy.Unknown : _debouncer.State;
            if (state == Occupancy)
                return false;
            (Occupancy, _lastChange) = (state, now);
            return true;
        }
    }

    public SensorStatus Report(TimeSpan now, Fault? ofChip, int busErrors)
    {
        lock (_gate)
        {
            Fault? fault = ofChip is not null
                ? ofChip with
                {
                    Bay = ofChip.Address == wiring.Address ? wiring.Bay : null,
                }
                : Diagnose(now);
            return new SensorStatus(_description, Occupancy)
            {
                FirstSeen = _debouncer.FirstSeen,
                Raw = _latest?.Raw,
                UnchangedFor = now - _lastChange,
                BusErrors = busErrors,
                InvalidReadings = _invalidReadings,
                Fault = fault,
            };
        }
    }

    private Fault? Diagnose(TimeSpan now) =>
        _isSilent && _latest?.Verdict == Occupancy.Unknown
            ? Own("it reads outside its range", "clean and shade it, remove any magnet near it, or replace it")
        : _isSilent ? Own("it gives no readings", "check its power supply, or replace it")
        : _chatter.Chatters(now) ? Own("it chatters", "look for a loose wire or mounting, or replace it")
        : now - _lastChange >= board.SuspectAfter
            ? Own($"suspect: unchanged for {board.SuspectAfter.TotalHours:0.##} hours", "look for a cut wire or an abandoned car")
        : null;

    private Fault Own(string problem, string remedy) => new(wiring.Part, wiring.Address, problem, remedy, wiring.Bay);
}
