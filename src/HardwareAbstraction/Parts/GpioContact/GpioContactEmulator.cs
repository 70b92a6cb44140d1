using Kerbside.Domain.Boards;
using Kerbside.Hardware.Emulation;

namespace Kerbside.Hardware.Parts.GpioContact;

/// <summary>A contact on the simulated header. Blocking it jams the whole header.</summary>
internal sealed class GpioContactEmulator(SimulatedContact contact, BusJam jam) : ISensorEmulator
{
    public void Inject(InjectedFault fault)
    {
        contact.Inject(fault);
        jam.Set(fault == InjectedFault.Blocked);
    }
}
