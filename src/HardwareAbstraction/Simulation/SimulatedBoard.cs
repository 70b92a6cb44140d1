using System.Device.Gpio;
using System.Device.I2c;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Simulation;

/// <summary>Exactly the hardware that a wiring describes, emulated below the real drivers. Every bay starts free.</summary>
public sealed class SimulatedBoard : IPorts
{
    private readonly BoardWiring _wiring;
    private readonly Dictionary<string, SimulatedBay> _bays;
    private readonly Dictionary<int, SimulatedBus> _buses;
    private readonly Blockage _gpioBlockage = new();

    /// <param name="wiring">What to emulate.</param>
    /// <param name="wait">How a slow chip passes the time; by default it really waits.</param>
    public SimulatedBoard(BoardWiring wiring, Action<TimeSpan>? wait = null)
    {
        _wiring = wiring;
        _bays = wiring.Sensors.ToDictionary(sensor => sensor.Bay, sensor => new SimulatedBay(sensor));
        _buses = wiring
            .Places.Select(place => place.Bus)
            .Distinct()
            .ToDictionary(bus => bus, bus => new SimulatedBus(bus, wait ?? (delay => Task.Delay(delay).Wait())));

        foreach (
            IGrouping<I2cPlace, SimulatedBay> chip in _bays
                .Values.Where(bay => bay.Wiring.Place is not null)
                .GroupBy(bay => bay.Wiring.Place!)
        )
        {
            _buses[chip.Key.Bus]
                .Attach(
                    chip.Key,
                    chip.First().Wiring.Kind switch
                    {
                        SensorKind.Mcp23017 => new EmulatedExpander([.. chip]),
                        SensorKind.Vl53l0x => new EmulatedRangefinder(chip.Single()),
                        _ => new EmulatedMagnetometer(chip.Single()),
                    }
                );
        }

        foreach (DisplayWiring display in wiring.Displays)
        {
            _buses[display.Place.Bus]
                .Attach(
                    display.Place,
                    display.Kind switch
                    {
                        DisplayKind.Ht16k33 => new EmulatedSevenSegment(),
                        DisplayKind.Ssd1306 => new EmulatedOled(display.Size.Columns),
                        _ => new EmulatedLcd(display.Size.Columns, display.Size.Rows),
                    }
                );
        }
    }

    /// <inheritdoc/>
    public GpioDriver OpenGpio() =>
        new SimulatedGpio(_bays.Values.Where(bay => bay.Wiring.Place is null).ToDictionary(bay => bay.Wiring.Pin), _gpioBlockage);

    /// <inheritdoc/>
    public I2cDevice OpenI2c(int bus, int address) => _buses[bus].Open(address);

    internal bool Has(string bay) => _bays.ContainsKey(bay);

    /// <summary>Puts a car in a bay, or takes it away.</summary>
    public void Park(string bay, bool occupied) => _bays[bay].HasCar = occupied;

    internal EmulatedChip? ChipAt(I2cPlace place) => _buses.GetValueOrDefault(place.Bus)?.ChipAt(place);

    /// <summary>Breaks or heals a bay's sensor. Noise on a contact is in its own wire, not in the expander that it shares.</summary>
    internal void Inject(string bay, InjectedFault fault)
    {
        SensorWiring sensor = _bays[bay].Wiring;
        if (sensor.IsContact && (sensor.Place is null || fault is InjectedFault.Noisy or InjectedFault.None))
            _bays[bay].Inject(fault);
        if (sensor.Place is { } place)
            Inject(place, fault);
        else
            _gpioBlockage.Set(fault == InjectedFault.Blocked);
    }

    internal void Inject(I2cPlace place, InjectedFault fault) => _buses[place.Bus].Inject(ChipAt(place)!, fault);

    internal void Apply(SimulatedChange change)
    {
        if (change.Fault is { } fault)
        {
            if (change.ChipAddress is null)
                Inject(change.Bay!, fault);
            else
                Inject(_wiring.Chips.First(chip => chip.ToString() == change.ChipAddress), fault);
        }

        if (change.IsOccupied is { } isOccupied)
            Park(change.Bay!, isOccupied);
    }

    internal string[][] ReadAll() => [.. Enumerable.Range(0, _wiring.Displays.Count).Select(Read)];

    /// <summary>What a display shows, read off its own memory.</summary>
    public string[] Read(int display)
    {
        I2cPlace place = _wiring.Displays[display].Place;
        lock (_buses[place.Bus].Gate)
            return ((EmulatedDisplay)ChipAt(place)!).Visible();
    }
}
