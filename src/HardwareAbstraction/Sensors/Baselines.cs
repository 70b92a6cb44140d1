using System.Collections.Concurrent;
using System.Numerics;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Sensors;

/// <summary>The empty-bay field of each magnetometer. It outlives the drivers, and is saved so as to outlive the process.</summary>
internal sealed class Baselines
{
    private readonly ConcurrentDictionary<string, Baseline> _byBay = new();

    public void Restore(IReadOnlyDictionary<string, FieldBaseline> saved)
    {
        foreach ((string bay, FieldBaseline field) in saved)
            _byBay[bay] = new Baseline(new Vector3(field.X, field.Y, field.Z));
    }

    public Dictionary<string, FieldBaseline> Learned()
    {
        Dictionary<string, FieldBaseline> learned = [];
        foreach ((string bay, Baseline baseline) in _byBay)
        {
            if (baseline.Empty is { } empty)
                learned[bay] = empty;
        }

        return learned;
    }

    public Baseline Of(string bay) => _byBay.GetOrAdd(bay, static _ => new Baseline(null));
}

/// <summary>
/// Follows slow drift, under a parked car too, but never a step. A car arrives as a step, so it is never learned away.
/// With nothing saved, the first reading is taken for an empty bay.
/// </summary>
internal sealed class Baseline(Vector3? saved)
{
    private static readonly TimeSpan TimeConstant = TimeSpan.FromMinutes(10);

    private readonly Lock _gate = new();
    private Vector3? _empty = saved;
    private Vector3? _latest;
    private Vector3 _plateau;
    private TimeSpan _lastSeen;

    public FieldBaseline? Empty
    {
        get
        {
            lock (_gate)
                return _empty is { } empty ? new((int)Math.Round(empty.X), (int)Math.Round(empty.Y), (int)Math.Round(empty.Z)) : null;
        }
    }

    /// <summary>Takes the latest reading for the empty bay. Null if there has been none.</summary>
    public FieldBaseline? Calibrate()
    {
        lock (_gate)
        {
            _empty = _latest ?? _empty;
            return _latest is null ? null : Empty;
        }
    }

    /// <summary>Learns from a reading, and gives its distance from the empty bay's field.</summary>
    public float Deviation(Vector3 field, SensorWiring wiring, TimeSpan now)
    {
        lock (_gate)
        {
            Vector3 empty = _empty ?? field;
            float deviation = Vector3.Distance(field, empty);
            if (deviation <= wiring.Threshold - wiring.Hysteresis)
                _plateau = empty;
            else if (Vector3.Distance(field, _plateau) > wiring.Threshold / 4f || _plateau == empty)
                _plateau = field;

            float share = _latest is null ? 0 : (float)Math.Min(0.1, (now - _lastSeen) / TimeConstant);
            Vector3 drift = (field - _plateau) * share;
            (_empty, _plateau, _latest, _lastSeen) = (empty + drift, _plateau + drift, field, now);
            return deviation;
        }
    }
}
