using System.Device.Gpio;

namespace Kerbside.Hardware.Emulation;

/// <summary>A GPIO chip of inputs. It raises no events, as the real one may stop doing.</summary>
internal sealed class SimulatedGpio(IReadOnlyDictionary<int, SimulatedContact> contactsByPin, BusJam jam) : GpioDriver
{
    private readonly Dictionary<int, PinMode> _modes = [];

    protected override int PinCount => contactsByPin.Keys.DefaultIfEmpty().Max() + 1;

    protected override void OpenPin(int pinNumber) => _modes[pinNumber] = PinMode.Input;

    protected override void ClosePin(int pinNumber) => _modes.Remove(pinNumber);

    protected override void SetPinMode(int pinNumber, PinMode mode) => _modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => mode != PinMode.Output;

    protected override PinValue Read(int pinNumber)
    {
        jam.WaitUntilClear();
        bool isPulledUp = _modes[pinNumber] == PinMode.InputPullUp;
        return contactsByPin[pinNumber].ReadIsHigh(isPulledUp);
    }

    protected override void Write(int pinNumber, PinValue value) => throw new NotSupportedException();

    protected override WaitForEventResult WaitForEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        CancellationToken cancellationToken
    ) => throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        PinChangeEventHandler callback
    ) => throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw new NotSupportedException();
}
