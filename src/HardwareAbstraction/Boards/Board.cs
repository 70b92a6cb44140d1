using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Displays;
using Kerbside.Hardware.Sensors;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Platform.Clocks;

namespace Kerbside.Hardware.Boards;

/// <summary>A cabinet's sensors and displays. Either <see cref="Start"/> its threads, or call <see cref="Step"/> yourself.</summary>
public sealed class Board : IBoard
{
    private const string GpioLane = "GPIO";
    private static readonly TimeSpan BlockedAfter = TimeSpan.FromSeconds(3);

    // A restart does not free a jammed I2C bus, and would take the sound buses down too. So it is a last resort.
    private static readonly TimeSpan RestartForI2cAfter = TimeSpan.FromMinutes(15);

    private readonly TimeProvider _time;
    private readonly SimulatedBoard? _simulated;
    private readonly List<SensorUnit> _sensors = [];
    private readonly List<DisplayUnit> _displays = [];
    private readonly List<Lane> _lanes = [];
    private volatile DisplayFrame _frame = DisplayFrame.OutOfService;
    private bool _disposed;

    /// <summary>Touches no hardware until it is started or stepped.</summary>
    /// <param name="wiring">What is connected.</param>
    /// <param name="ports">The kernel's devices or the simulated board.</param>
    /// <param name="time">The clock.</param>
    /// <param name="changed">Called, on a lane's thread, when a bay's state changes.</param>
    public Board(BoardWiring wiring, IPorts ports, TimeProvider time, Action changed)
    {
        Wiring = wiring;
        _time = time;
        _simulated = ports as SimulatedBoard;
        Description = new BoardDescription(
            [.. wiring.Sensors.Select(sensor => sensor.Describe())],
            [.. wiring.Parts.Select(part => new BoardPart(part.Part, part.Address))],
            [.. wiring.Chips.Select(chip => chip.ToString())],
            TopicFilters: [],
            IsSimulated: _simulated is not null
        );
        var gpio = new SharedGpio(ports);
        AddLane(GpioLane, gpio, [], [.. On(null).Select(pin => Unit([pin], () => new GpioContact(gpio.Controller, pin)))]);

        foreach (IGrouping<int, I2cPlace> places in wiring.Places.GroupBy(place => place.Bus))
        {
            var bus = new SharedBus(ports, places.Key, places.Select(place => place.Mux?.Address).OfType<int>().Distinct(), time);
            DisplayUnit[] displays =
            [
                .. wiring
                    .Displays.Where(display => display.Place.Bus == places.Key)
                    .Select(display => new DisplayUnit(display, bus, wiring.RefreshEvery, () => _frame, time)),
            ];
            SensorUnit[] sensors =
            [
                .. On(places.Key)
                    .GroupBy(sensor => sensor.Place!)
                    .Select(chip => Unit([.. chip], () => SensorChips.SetUp([.. chip], bus.Open(chip.Key), Baselines))),
            ];
            AddLane($"i2c-{places.Key}", bus, displays, sensors);
        }

        IEnumerable<SensorWiring> On(int? bus) => wiring.Sensors.Where(sensor => sensor.Place?.Bus == bus);

        SensorUnit Unit(SensorWiring[] bays, Func<ISensorChip> setUp) => new(bays, wiring, setUp, time, changed);
    }

    /// <inheritdoc/>
    public BoardDescription Description { get; }

    internal BoardWiring Wiring { get; }

    internal Baselines Baselines { get; } = new();

    /// <summary>False once sensing has stalled in a way that restarting the daemon might cure.</summary>
    public bool IsAdvancing =>
        _lanes.TrueForAll(lane => lane.StuckFor < (lane.Name == GpioLane ? BlockedAfter : RestartForI2cAfter));

    /// <summary>Whether some bus that is not blocked has yet to finish the last <see cref="Recheck"/>.</summary>
    internal bool IsRechecking => _lanes.Exists(lane => lane.IsRechecking && lane.StuckFor < BlockedAfter);

    /// <summary>Starts a thread for each bus.</summary>
    public void Start() => _lanes.ForEach(lane => lane.Start());

    /// <summary>Gives every chip one turn, on the caller's thread.</summary>
    public void Step() => _lanes.ForEach(lane => lane.Step());

    /// <summary>Tries every chip at once, even those that are resting after a failure.</summary>
    public void Recheck() => _lanes.ForEach(lane => lane.Recheck());

    /// <inheritdoc/>
    public void Show(DisplayFrame frame)
    {
        _frame = frame;
        foreach (Lane lane in _lanes.Where(lane => lane.Name != GpioLane))
            lane.Wake();
    }

    /// <summary>The lines that the first text display should be showing. The hardware cannot be asked.</summary>
    public IReadOnlyList<string> Text()
    {
        (int columns, int rows) = Wiring.Displays.FirstOrDefault(display => display.Bay is null)?.Size ?? (20, 4);
        return new PricePages(_frame, columns, rows).At(_time.Monotonic());
    }

    /// <inheritdoc/>
    public BoardSurvey Survey()
    {
        TimeSpan now = _time.Monotonic();
        List<SensorStatus> reports = [];
        List<Fault?> faults = [.. _displays.Select(display => display.Fault)];
        foreach (Lane lane in _lanes)
        {
            Fault? blocked =
                lane.StuckFor < BlockedAfter
                    ? null
                    : new Fault(
                        "bus",
                        lane.Name,
                        "it is blocked",
                        "look for a short or a chip holding SDA low; cycle the cabinet's power"
                    );
            faults.Add(blocked);
            foreach (SensorStatus report in _sensors.Where(lane.Holds).SelectMany(unit => unit.Report(now)))
                reports.Add(blocked is null ? report : report with { Occupancy = Occupancy.Unknown, Fault = blocked });
        }

        faults.AddRange(reports.Select(report => report.Fault));
        return new BoardSurvey(reports, [.. faults.OfType<Fault>().Distinct()], Baselines.Learned(), IsRechecking);
    }

    /// <inheritdoc/>
    public void RestoreBaselines(IReadOnlyDictionary<string, FieldBaseline> baselines) => Baselines.Restore(baselines);

    /// <inheritdoc/>
    public FieldBaseline? Calibrate(string bay) => Baselines.Of(bay).Calibrate();

    /// <inheritdoc/>
    public void Receive(string topic, ReadOnlyMemory<byte> payload, bool isRetained) { }

    /// <inheritdoc/>
    public void Simulate(SimulatedChange change) => Simulated().Apply(change);

    /// <inheritdoc/>
    public IReadOnlyList<IReadOnlyList<string>> ReadSimulatedDisplays() => Simulated().ReadAll();

    /// <summary>Takes the prices off the displays, and lets go of the hardware.</summary>
    public void Dispose()
    {
        if (_disposed)
            return;
        _disposed = true;
        Show(DisplayFrame.OutOfService);
        _lanes.ForEach(lane => lane.Dispose());
    }

    private SimulatedBoard Simulated() => _simulated ?? throw new InvalidOperationException("This board is not simulated.");

    private void AddLane(string name, IDisposable bus, DisplayUnit[] displays, SensorUnit[] sensors)
    {
        _displays.AddRange(displays);
        _sensors.AddRange(sensors);
        if (displays.Length + sensors.Length > 0)
            _lanes.Add(new Lane(name, [.. displays, .. sensors], bus, _time));
    }
}
