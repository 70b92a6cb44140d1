using Kerbside.Domain.Boards;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Simulation;

/// <summary>The street side of one sensor: whether a car is there, and the state of the wire.</summary>
internal sealed class SimulatedBay(SensorWiring wiring)
{
    private volatile bool _hasCar;
    private volatile InjectedFault _wireFault;
    private bool _stuckHigh;
    private uint _noise = 1;

    public SensorWiring Wiring => wiring;

    public bool HasCar
    {
        get => _hasCar;
        set => _hasCar = value;
    }

    public void Inject(InjectedFault fault) => (_stuckHigh, _wireFault) = (_hasCar == wiring.TakenWhenHigh, fault);

    /// <summary>The level on a contact's wire. Without its pull-up, an open contact floats.</summary>
    public bool IsHigh(bool pulledUp)
    {
        bool isOpen = _wireFault switch
        {
            InjectedFault.Absent => true,
            InjectedFault.Stuck => _stuckHigh,
            InjectedFault.Noisy => Noise(2) == 0,
            _ => _hasCar == wiring.TakenWhenHigh,
        };
        return isOpen && (pulledUp || Noise(2) == 0);
    }

    /// <summary>A repeatable draw from 0 to <paramref name="count"/> − 1.</summary>
    public int Noise(int count) => (int)(((_noise = (_noise * 1664525) + 1013904223) >> 16) % count);
}
