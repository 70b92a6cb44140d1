using System.Collections.Concurrent;
using System.Numerics;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Sensors;

/// <summary>The empty-bay field of each magnetometer. It outlives the drivers, and is saved so as to outlive the process.</summary>
internal sealed class Baselines(IEnumerable<KeyValuePair<string, Vector3>> saved)
{
    private readonly ConcurrentDictionary<string, Baseline> _byBay = new(
        saved.Select(pair => KeyValuePair.Create(pair.Key, new Baseline(pair.Value)))
    );

    public IEnumerable<(string Bay, Vector3 Field)> Learned =>
        from pair in _byBay
        let empty = pair.Value.Empty
        where empty.HasValue
        select (pair.Key, empty.Value);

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

    public Vector3? Empty
    {
        get
        {
            lock (_gate)
                return _empty;
        }
    }

    /// <summary>Takes the latest reading for the empty bay. False if there has been none.</summary>
    public bool Calibrate()
    {
        lock (_gate)
        {
            _empty = _latest ?? _empty;
            return _latest is not null;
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
