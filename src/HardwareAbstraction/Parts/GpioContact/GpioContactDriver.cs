using System.Device.Gpio;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Hardware.Parts.GpioContact;

/// <summary>Polls one line of the header: edge callbacks can stop without a word.</summary>
internal sealed class GpioContactDriver : ISensorDriver
{
    private readonly GpioController _gpio;
    private readonly Contact _contact;
    private readonly BayTracker _bay;

    public GpioContactDriver(GpioController gpio, Contact contact, BayTracker bay)
    {
        _gpio = gpio;
        _contact = contact;
        _bay = bay;
        if (!gpio.IsPinOpen(contact.Pin))
            gpio.OpenPin(contact.Pin);
        gpio.SetPinMode(contact.Pin, PinMode.InputPullUp);
    }

    public void Read(TimeSpan now)
    {
        bool isHigh = _gpio.Read(_contact.Pin) == PinValue.High;
        _bay.Add(_contact.SampleOf(isHigh), now);
    }

    public void Dispose()
    {
        if (_gpio.IsPinOpen(_contact.Pin))
            _gpio.ClosePin(_contact.Pin);
    }
}
