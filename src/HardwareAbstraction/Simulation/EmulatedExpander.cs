using Kerbside.Domain.Boards;

namespace Kerbside.Hardware.Simulation;

/// <summary>An MCP23017 in its power-on register layout, with contacts on some inputs.</summary>
internal sealed class EmulatedExpander(SimulatedBay[] bays) : RegisterChip
{
    private const int Direction = 0x00;
    private const int Polarity = 0x02;
    private const int PullUps = 0x0C;
    private const int Inputs = 0x12;

    private readonly byte[] _latched = new byte[2];

    public override void PowerOn()
    {
        Array.Clear(Registers);
        Registers[Direction] = Registers[Direction + 1] = 0xFF;
    }

    protected override byte Load(byte register)
    {
        int port = register - Inputs;
        if (port is not (0 or 1))
            return Registers[register];
        if (Fault == InjectedFault.Stuck)
            return _latched[port];

        int levels = Registers[PullUps + port];
        foreach (SimulatedBay bay in bays)
        {
            int bit = (1 << bay.Wiring.Pin >> (8 * port)) & 0xFF;
            if (bit != 0)
                levels = bay.IsHigh(pulledUp: (Registers[PullUps + port] & bit) != 0) ? levels | bit : levels & ~bit;
        }

        return _latched[port] = (byte)((levels ^ Registers[Polarity + port]) & Registers[Direction + port]);
    }
}
