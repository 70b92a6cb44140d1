using Kerbside.Domain.Boards;
using Kerbside.Hardware.Emulation;

namespace Kerbside.Hardware.Parts.Mcp23017Expander;

/// <summary>An MCP23017 in its power-on register layout, with contacts on some inputs.</summary>
internal sealed class Mcp23017Emulator : EmulatedRegisterChip
{
    // Each is port A's register, and port B's follows it.
    private const int DirectionRegister = 0x00;
    private const int PolarityRegister = 0x02;
    private const int PullUpRegister = 0x0C;
    private const int InputRegister = 0x12;

    private const int Ports = 2;
    private const int PinsPerPort = 8;
    private const byte AllInputs = 0xFF;

    private readonly SimulatedContact?[] _contactsByPin = new SimulatedContact?[Ports * PinsPerPort];
    private readonly byte[] _lastInputs = new byte[Ports];

    public void Connect(int pin, SimulatedContact contact) => _contactsByPin[pin] = contact;

    public override void PowerOn()
    {
        Array.Clear(Registers);
        Registers.AsSpan(DirectionRegister, Ports).Fill(AllInputs);
    }

    protected override byte Load(byte register)
    {
        int port = register - InputRegister;
        if (port is < 0 or >= Ports)
            return Registers[register];
        if (Fault != InjectedFault.Stuck)
            _lastInputs[port] = ReadInputs(port);
        return _lastInputs[port];
    }

    private byte ReadInputs(int port)
    {
        int levels = 0;
        for (int pinOfPort = 0; pinOfPort < PinsPerPort; pinOfPort++)
        {
            int bit = 1 << pinOfPort;
            bool isPulledUp = (Registers[PullUpRegister + port] & bit) != 0;
            SimulatedContact? contact = _contactsByPin[(port * PinsPerPort) + pinOfPort];
            bool isHigh = contact is null ? isPulledUp : contact.ReadIsHigh(isPulledUp);
            if (isHigh)
                levels += bit;
        }

        int afterPolarity = levels ^ Registers[PolarityRegister + port];
        return (byte)(afterPolarity & Registers[DirectionRegister + port]);
    }
}
