using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Emulation;

/// <summary>The emulated sensor of one bay. It sees cars through its <see cref="SimulatedBay"/>.</summary>
internal interface ISensorEmulator
{
    /// <summary>Breaks or heals it. Any thread may call this.</summary>
    void Inject(InjectedFault fault);
}
