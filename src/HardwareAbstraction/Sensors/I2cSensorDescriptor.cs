using Kerbside.Hardware.Buses;

namespace Kerbside.Hardware.Sensors;

/// <summary>A sensor whose chip is on an I2C bus.</summary>
internal abstract record I2cSensorDescriptor(string Bay, I2cPlace Place) : SensorDescriptor(Bay)
{
    public override string Address => ChipAddress;

    public sealed override string ChipAddress => Place.ToString();

    public sealed override Bus Bus => Bus.I2c(Place.Bus);
}
