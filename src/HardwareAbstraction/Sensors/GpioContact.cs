using System.Device.Gpio;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Sensors;

/// <summary>A contact or loop-detector relay on the board's header. It is polled: edge callbacks can stop without a word.</summary>
internal sealed class GpioContact : ISensorChip
{
    private readonly GpioController _gpio;
    private readonly int _pin;

    public GpioContact(GpioController gpio, SensorWiring wiring)
    {
        (_gpio, _pin) = (gpio, wiring.Pin);
        if (!gpio.IsPinOpen(_pin))
            gpio.OpenPin(_pin);
        gpio.SetPinMode(_pin, PinMode.InputPullUp);
    }

    public void Read(ReadOnlySpan<BaySensor> bays, TimeSpan now) => bays[0].AddLevel(_gpio.Read(_pin) == PinValue.High, now);

    public void Dispose()
    {
        if (_gpio.IsPinOpen(_pin))
            _gpio.ClosePin(_pin);
    }
}
