using System.Device.I2c;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Sensors;

internal static class SensorChips
{
    /// <summary>Sets up the I2C chip that these bays share.</summary>
    public static ISensorChip SetUp(SensorWiring[] bays, I2cDevice device, Baselines baselines) =>
        bays[0].Kind switch
        {
            SensorKind.Mcp23017 => new ExpanderContacts(device, bays),
            SensorKind.Vl53l0x => new Rangefinder(device),
            SensorKind.Hmc5883l => new Magnetometer(device, baselines),
            _ => throw new ArgumentException($"A {bays[0].Part} is not on I2C.", nameof(bays)),
        };
}
