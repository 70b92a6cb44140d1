using System.Device.Gpio;
using System.Device.I2c;
using Kerbside.Hardware.Buses;

namespace Kerbside.Tests.Hardware;

/// <summary>A real computer with neither a header nor an I2C bus.</summary>
internal sealed class NoPorts : IPorts
{
    public GpioDriver OpenGpio() => throw new IOException("There is no GPIO.");

    public I2cDevice OpenI2c(int bus, int address) => throw new IOException("There is no I2C.");
}
