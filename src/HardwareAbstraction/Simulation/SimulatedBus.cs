using System.Device.I2c;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Simulation;

/// <summary>An I2C bus of emulated chips. A chip behind a multiplexer answers only while its channel is open.</summary>
internal sealed class SimulatedBus(int number, Action<TimeSpan> wait)
{
    private readonly List<(I2cPlace Place, EmulatedChip Chip)> _chips = [];
    private readonly Dictionary<int, EmulatedMux> _muxes = [];
    private readonly Blockage _blockage = new();
    private int _flakyTransfers;

    public Lock Gate { get; } = new();

    public void Attach(I2cPlace place, EmulatedChip chip)
    {
        if (place.Mux is { Address: var address } && _muxes.TryAdd(address, new EmulatedMux()))
            Attach(new I2cPlace(number, address), _muxes[address]);
        chip.PowerOn();
        _chips.Add((place, chip));
    }

    public EmulatedChip? ChipAt(I2cPlace place) => _chips.Find(attached => attached.Place == place).Chip;

    public void Inject(EmulatedChip chip, InjectedFault fault)
    {
        lock (Gate)
        {
            chip.Inject(fault);
            _blockage.Set(_chips.Exists(attached => attached.Chip.Fault == InjectedFault.Blocked));
        }
    }

    public I2cDevice Open(int address) => new Device(this, new I2cConnectionSettings(number, address));

    private void Transfer(int address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        _blockage.Pass();
        EmulatedChip chip;
        lock (Gate)
        {
            chip = Answering(address);
            if (chip.Fault == InjectedFault.Flaky && ++_flakyTransfers % 100 == 0)
                throw new IOException("Error 121 performing I2C data transfer.");
            if (!write.IsEmpty && !(chip is EmulatedDisplay or EmulatedMux && chip.Fault == InjectedFault.Stuck))
                chip.Write(write);
            chip.Read(read);
        }

        if (chip.Fault == InjectedFault.Slow)
            wait(TimeSpan.FromMilliseconds(100));
    }

    private EmulatedChip Answering(int address)
    {
        EmulatedChip? answering = null;
        foreach ((I2cPlace place, EmulatedChip chip) in _chips)
        {
            bool isReachable = place.Mux is not { } mux || _muxes[mux.Address].IsOpen(mux.Channel);
            if (place.Address == address && isReachable && chip.Fault != InjectedFault.Absent)
                answering = answering is null ? chip : throw new IOException("Error 11 performing I2C data transfer.");
        }

        return answering ?? throw new IOException("Error 121 performing I2C data transfer.");
    }

    private sealed class Device(SimulatedBus bus, I2cConnectionSettings settings) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => settings;

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Transfer(settings.DeviceAddress, writeBuffer, readBuffer);
    }
}
