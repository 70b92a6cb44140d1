using Kerbside.Hardware.Messages;

namespace Kerbside.Hardware.Emulation;

/// <summary>The emulator of a sensor that reports by MQTT. Its messages reach the driver as a broker's would.</summary>
internal interface IPublishingEmulator : ISensorEmulator
{
    /// <summary>The message that the sensor sends at this time, if any. It is asked before every poll.</summary>
    SensorMessage? Publish(TimeSpan now);
}
