using Kerbside.Domain.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Emulation;

namespace Kerbside.Hardware.Parts.Mcp23017Expander;

/// <summary>
/// One bay's contact on an emulated expander. Noise is in its own wire; every other fault is the shared chip's.
/// </summary>
internal sealed class Mcp23017PinEmulator(SimulatedContact contact, SimulatedBuses buses, I2cPlace place) : ISensorEmulator
{
    public void Inject(InjectedFault fault)
    {
        if (fault is InjectedFault.Noisy or InjectedFault.None)
            contact.Inject(fault);
        buses.Inject(place, fault);
    }
}
