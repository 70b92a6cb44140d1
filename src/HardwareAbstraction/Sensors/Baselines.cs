using System.Collections.Concurrent;
using System.Numerics;
using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Sensors;

/// <summary>
/// The empty-bay field of each magnetometer. It outlives the drivers, and is saved so as to outlive the process.
/// </summary>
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
            if (baseline.EmptyField() is { } field)
                learned[bay] = field;
        }

        return learned;
    }

    public Baseline Of(string bay) => _byBay.GetOrAdd(bay, static _ => new Baseline(null));
}
