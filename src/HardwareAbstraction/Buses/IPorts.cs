using System.Device.Gpio;
using System.Device.I2c;

namespace Kerbside.Hardware.Buses;

/// <summary>What lies below the drivers: the kernel's devices, or the simulated board.</summary>
internal interface IPorts
{
    GpioDriver OpenGpio();

    I2cDevice OpenI2c(int bus, int address);
}
