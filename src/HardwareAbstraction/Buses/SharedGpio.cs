using System.Device.Gpio;

namespace Kerbside.Hardware.Buses;

/// <summary>The board's GPIO chip, opened on first use and again after a failure to open.</summary>
internal sealed class SharedGpio(IPorts ports) : IDisposable
{
    private GpioController? _controller;

    public GpioController Controller => _controller ??= new GpioController(ports.OpenGpio());

    public void Dispose() => _controller?.Dispose();
}
