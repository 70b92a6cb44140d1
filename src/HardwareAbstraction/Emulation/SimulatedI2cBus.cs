using System.Device.I2c;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Buses;

namespace Kerbside.Hardware.Emulation;

/// <summary>An I2C bus of emulated chips. A chip behind a multiplexer answers only while its channel is open.</summary>
internal sealed class SimulatedI2cBus(int number, Action<TimeSpan> wait)
{
    // As System.Device.I2c reports the kernel's EREMOTEIO and EAGAIN.
    private const string NoAcknowledgement = "Error 121 performing I2C data transfer.";
    private const string ArbitrationLost = "Error 11 performing I2C data transfer.";

    private const int TransfersPerFlakyFailure = 100;
    private static readonly TimeSpan SlowTransfer = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Dictionary<I2cPlace, EmulatedChip> _chips = [];
    private readonly Dictionary<int, EmulatedMux> _muxes = [];
    private readonly BusJam _jam = new();
    private int _flakyTransfers;

    public void Attach(I2cPlace place, EmulatedChip chip)
    {
        if (place.MuxPlace is { } muxPlace)
            AttachMuxOnce(muxPlace);
        chip.PowerOn();
        _chips.Add(place, chip);
    }

    public EmulatedChip? ChipAt(I2cPlace place) => _chips.GetValueOrDefault(place);

    public void Inject(I2cPlace place, InjectedFault fault)
    {
        lock (_gate)
        {
            _chips[place].Inject(fault);
            _jam.Set(_chips.Values.Any(chip => chip.Fault == InjectedFault.Blocked));
        }
    }

    public string[] ReadDisplay(I2cPlace place)
    {
        var display = (EmulatedDisplay)_chips[place];
        lock (_gate)
            return display.VisibleLines();
    }

    public I2cDevice Open(int address) => new Device(this, new I2cConnectionSettings(number, address));

    private void AttachMuxOnce(I2cPlace place)
    {
        if (_muxes.ContainsKey(place.Address))
            return;
        var mux = new EmulatedMux();
        _muxes[place.Address] = mux;
        Attach(place, mux);
    }

    private void Transfer(int address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        _jam.WaitUntilClear();
        EmulatedChip chip;
        lock (_gate)
        {
            chip = ChipThatAnswers(address);
            if (chip.Fault == InjectedFault.Flaky)
                FailNowAndThen();
            bool ignoresWrites = chip.Fault == InjectedFault.Stuck && chip.IgnoresWritesWhenStuck;
            if (!write.IsEmpty && !ignoresWrites)
                chip.Write(write);
            chip.Read(read);
        }

        if (chip.Fault == InjectedFault.Slow)
            wait(SlowTransfer);
    }

    private void FailNowAndThen()
    {
        _flakyTransfers++;
        if (_flakyTransfers % TransfersPerFlakyFailure == 0)
            throw new IOException(NoAcknowledgement);
    }

    private EmulatedChip ChipThatAnswers(int address)
    {
        EmulatedChip? answering = null;
        foreach ((I2cPlace place, EmulatedChip chip) in _chips)
        {
            if (place.Address != address || chip.Fault == InjectedFault.Absent || !IsReachable(place))
                continue;
            if (answering is not null)
                throw new IOException(ArbitrationLost);
            answering = chip;
        }

        if (answering is null)
            throw new IOException(NoAcknowledgement);
        return answering;
    }

    private bool IsReachable(I2cPlace place)
    {
        if (place.Mux is not { } mux)
            return true;
        return _muxes[mux.Address].IsOpen(mux.Channel);
    }

    private sealed class Device(SimulatedI2cBus bus, I2cConnectionSettings settings) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => settings;

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            bus.Transfer(settings.DeviceAddress, writeBuffer, readBuffer);
    }
}
