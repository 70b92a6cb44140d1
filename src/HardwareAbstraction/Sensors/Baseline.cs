using System.Numerics;
using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Sensors;

/// <summary>
/// One empty bay's field. It follows slow drift, under a parked car too, but never a step. A car arrives as a step, so it is
/// never learned away. With nothing saved, the first reading is taken for an empty bay.
/// </summary>
internal sealed class Baseline(Vector3? saved)
{
    private const double LargestShareOfOneReading = 0.1;
    private const float StepsInThreshold = 4;
    private static readonly TimeSpan TimeConstant = TimeSpan.FromMinutes(10);

    private readonly Lock _gate = new();
    private Vector3? _empty = saved;
    private Vector3? _latest;
    private TimeSpan _latestAt;

    // Where the field came to rest after its last step: the empty bay's field, or that with a car's added.
    private Vector3 _plateau;

    public FieldBaseline? EmptyField()
    {
        lock (_gate)
            return _empty is { } empty ? Rounded(empty) : null;
    }

    /// <summary>Takes the latest reading for the empty bay. Null if there has been none.</summary>
    public FieldBaseline? Calibrate()
    {
        lock (_gate)
        {
            if (_latest is not { } latest)
                return null;
            _empty = latest;
            return Rounded(latest);
        }
    }

    /// <summary>Learns from a reading, and gives its distance from the empty bay's field.</summary>
    public float AddReading(Vector3 field, TriggerLevels levels, TimeSpan now)
    {
        lock (_gate)
        {
            Vector3 empty = _empty ?? field;
            float deviation = Vector3.Distance(field, empty);
            bool hasStepped = Vector3.Distance(field, _plateau) > levels.Threshold / StepsInThreshold;
            if (deviation <= levels.Threshold - levels.Hysteresis)
                _plateau = empty;
            else if (hasStepped || _plateau == empty)
                _plateau = field;

            Vector3 drift = (field - _plateau) * ShareOfReading(now);
            _empty = empty + drift;
            _plateau += drift;
            _latest = field;
            _latestAt = now;
            return deviation;
        }
    }

    private static FieldBaseline Rounded(Vector3 field) =>
        new((int)Math.Round(field.X), (int)Math.Round(field.Y), (int)Math.Round(field.Z));

    private float ShareOfReading(TimeSpan now)
    {
        if (_latest is null)
            return 0;
        return (float)Math.Min(LargestShareOfOneReading, (now - _latestAt) / TimeConstant);
    }
}
