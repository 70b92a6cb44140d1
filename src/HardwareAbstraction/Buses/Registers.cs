using System.Device.I2c;

namespace Kerbside.Hardware.Buses;

/// <summary>Reads the registers that a binding leaves unchecked.</summary>
internal static class Registers
{
    public static byte ReadRegister(this I2cDevice device, byte register)
    {
        device.WriteByte(register);
        return device.ReadByte();
    }
}
