using System.Device.I2c;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Buses;

/// <summary>One I2C bus and its TCA9548A multiplexers. One thread owns it, so a select and its transfer are never parted.</summary>
/// <remarks>The TCA9548A binding caches the channel, and so never recovers from a reset of the chip.</remarks>
internal sealed class SharedBus(IPorts ports, int number, IEnumerable<int> muxAddresses, TimeProvider time) : IDisposable
{
    private const int PatienceMilliseconds = 50;

    private readonly Dictionary<int, I2cDevice> _devices = [];
    private readonly HashSet<int> _late = [];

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

    private void Transfer(I2cPlace place, ReadOnlySpan<byte> write, Span<byte> read)
    {
        if (place.Mux is { } mux)
        {
            CloseMuxesExcept(mux.Address);
            try
            {
                Transfer(mux.Address, [(byte)(1 << mux.Channel)], []);
            }
            catch (IOException error)
            {
                throw new MuxException(new I2cPlace(number, mux.Address), error);
            }
        }

        Transfer(place.Address, write, read);
    }

    // Setting a chip up can take hundreds of transfers, so a slow one is cut off before it holds up the bus. One late transfer
    // is forgiven, since that may be the scheduler's doing.
    private void Transfer(int address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        long started = time.GetTimestamp();
        if (read.IsEmpty)
            At(address).Write(write);
        else if (write.IsEmpty)
            At(address).Read(read);
        else
            At(address).WriteRead(write, read);
        if (time.GetElapsedTime(started).TotalMilliseconds < PatienceMilliseconds + write.Length + read.Length)
            _late.Remove(address);
        else if (!_late.Add(address))
            throw new SlowChipException();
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

        public override void Read(Span<byte> buffer) => bus.Transfer(place, [], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => bus.Transfer(place, buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Transfer(place, writeBuffer, readBuffer);
    }
}

internal sealed class SlowChipException() : IOException("it answers too slowly");

/// <summary>The multiplexer in front of a chip did not answer, so the chip itself may be sound.</summary>
internal sealed class MuxException(I2cPlace place, IOException cause) : IOException(cause.Message, cause)
{
    public I2cPlace Place => place;
}
