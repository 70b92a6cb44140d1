using System.Device.I2c;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Buses;

/// <summary>One I2C bus and its TCA9548A multiplexers. One thread owns it, so a select and its transfer are never parted.</summary>
/// <remarks>The TCA9548A binding caches the channel, and so never recovers from a reset of the chip.</remarks>
internal sealed class SharedBus(IPorts ports, int number, IEnumerable<int> muxAddresses) : IDisposable
{
    private readonly Dictionary<int, I2cDevice> _devices = [];

    // At first, all: the last process may have left a channel open.
    private readonly List<int> _mayBeOpen = [.. muxAddresses];

    /// <summary>A device for a driver to own. Disposing it leaves the bus as it is.</summary>
    public I2cDevice Open(I2cPlace place) => new RoutedDevice(this, place);

    public void Dispose()
    {
        foreach (I2cDevice device in _devices.Values)
            device.Dispose();
        _devices.Clear();
    }

    private I2cDevice Route(I2cPlace place)
    {
        if (place.Mux is { } mux)
        {
            CloseMuxesExcept(mux.Address);
            try
            {
                At(mux.Address).WriteByte((byte)(1 << mux.Channel));
            }
            catch (IOException error)
            {
                throw new MuxException(new I2cPlace(number, mux.Address), error);
            }
        }

        return At(place.Address);
    }

    private void CloseMuxesExcept(int kept)
    {
        for (int i = _mayBeOpen.Count - 1; i >= 0; i--)
        {
            if (_mayBeOpen[i] != kept && TryClose(_mayBeOpen[i]))
                _mayBeOpen.RemoveAt(i);
        }

        if (!_mayBeOpen.Contains(kept))
            _mayBeOpen.Add(kept);
    }

    private bool TryClose(int mux)
    {
        try
        {
            At(mux).WriteByte(0);
            return true;
        }
        catch (IOException)
        {
            // A dead multiplexer must not take the others down. The chips behind it report it.
            return false;
        }
    }

    private I2cDevice At(int address) =>
        _devices.TryGetValue(address, out I2cDevice? device) ? device : _devices[address] = ports.OpenI2c(number, address);

    private sealed class RoutedDevice(SharedBus bus, I2cPlace place) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings { get; } = new(place.Bus, place.Address);

        public override void Read(Span<byte> buffer) => bus.Route(place).Read(buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => bus.Route(place).Write(buffer);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Route(place).WriteRead(writeBuffer, readBuffer);
    }
}

/// <summary>The multiplexer in front of a chip did not answer, so the chip itself may be sound.</summary>
internal sealed class MuxException(I2cPlace place, IOException cause) : IOException(cause.Message, cause)
{
    public I2cPlace Place => place;
}
