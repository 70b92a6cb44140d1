using System.Device.I2c;

namespace Kerbside.Hardware.Buses;

/// <summary>
/// One I2C bus and its TCA9548A multiplexers. One thread owns it, so a select and its transfer are never parted.
/// </summary>
/// <remarks>The TCA9548A binding caches the channel, and so never recovers from a reset of the chip.</remarks>
internal sealed class SharedI2cBus(IPorts ports, int number, IEnumerable<int> muxAddresses, TimeProvider time) : IDisposable
{
    private const int MillisecondsAllowedPerTransfer = 50;
    private const int MillisecondsAllowedPerByte = 1;
    private const byte NoChannels = 0;

    private readonly Dictionary<int, I2cDevice> _devices = [];
    private readonly HashSet<int> _addressesLateLastTime = [];

    // At first, all: the last process may have left a channel open.
    private readonly List<int> _muxesThatMayBeOpen = [.. muxAddresses];

    /// <summary>A device for a driver to own. Disposing it leaves the bus as it is.</summary>
    public I2cDevice Open(I2cPlace place) => new RoutedDevice(this, place);

    public void Dispose()
    {
        foreach (I2cDevice device in _devices.Values)
            device.Dispose();
        _devices.Clear();
    }

    private void SelectAndTransfer(I2cPlace place, ReadOnlySpan<byte> write, Span<byte> read)
    {
        if (place.Mux is { } mux)
            Select(mux);
        Transfer(place.Address, write, read);
    }

    private void Select(MuxChannel mux)
    {
        CloseMuxesExcept(mux.Address);
        byte channelBit = (byte)(1 << mux.Channel);
        try
        {
            Transfer(mux.Address, [channelBit], []);
        }
        catch (IOException error)
        {
            throw new MuxException(new I2cPlace(number, mux.Address), error);
        }
    }

    private void Transfer(int address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        long started = time.GetTimestamp();
        I2cDevice device = DeviceAt(address);
        if (read.IsEmpty)
            device.Write(write);
        else if (write.IsEmpty)
            device.Read(read);
        else
            device.WriteRead(write, read);
        ThrowIfSlow(address, time.GetElapsedTime(started), write.Length + read.Length);
    }

    // Setting a chip up can take hundreds of transfers, so a slow one is cut off before it holds up the bus. One late transfer
    // is forgiven, since that may be the scheduler's doing.
    private void ThrowIfSlow(int address, TimeSpan elapsed, int byteCount)
    {
        int allowedMilliseconds = MillisecondsAllowedPerTransfer + (byteCount * MillisecondsAllowedPerByte);
        if (elapsed.TotalMilliseconds < allowedMilliseconds)
        {
            _addressesLateLastTime.Remove(address);
            return;
        }

        if (_addressesLateLastTime.Contains(address))
            throw new SlowChipException();
        _addressesLateLastTime.Add(address);
    }

    private void CloseMuxesExcept(int keptOpen)
    {
        for (int i = _muxesThatMayBeOpen.Count - 1; i >= 0; i--)
        {
            int mux = _muxesThatMayBeOpen[i];
            if (mux == keptOpen)
                continue;
            if (TryClose(mux))
                _muxesThatMayBeOpen.RemoveAt(i);
        }

        if (!_muxesThatMayBeOpen.Contains(keptOpen))
            _muxesThatMayBeOpen.Add(keptOpen);
    }

    private bool TryClose(int mux)
    {
        try
        {
            DeviceAt(mux).WriteByte(NoChannels);
            return true;
        }
        catch (IOException)
        {
            // A dead multiplexer must not take the others down. The chips behind it report it.
            return false;
        }
    }

    private I2cDevice DeviceAt(int address)
    {
        if (!_devices.TryGetValue(address, out I2cDevice? device))
        {
            device = ports.OpenI2c(number, address);
            _devices[address] = device;
        }

        return device;
    }

    private sealed class RoutedDevice(SharedI2cBus bus, I2cPlace place) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings { get; } = new(place.Bus, place.Address);

        public override void Read(Span<byte> buffer) => bus.SelectAndTransfer(place, [], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => bus.SelectAndTransfer(place, buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.SelectAndTransfer(place, writeBuffer, readBuffer);
    }
}
