using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Hardware;

/// <summary>The real drivers on a simulated board, stepped by hand on a simulated clock.</summary>
internal sealed class Bench : IDisposable
{
    private readonly SimulatedClock _clock = new(DateTimeOffset.UnixEpoch);

    public Bench(BoardWiring wiring, IReadOnlyDictionary<string, FieldBaseline>? baselines = null)
    {
        Street = new SimulatedBoard(wiring, _clock.Advance);
        Board = new Board(wiring, Street, _clock, () => Changes++);
        if (baselines is not null)
            Board.RestoreBaselines(baselines);
        Run(3);
        Changes = 0;
    }

    public SimulatedBoard Street { get; }

    public Board Board { get; }

    public int Changes { get; private set; }

    /// <summary>Every state that the first bay has had during the last run.</summary>
    public HashSet<Occupancy> Seen { get; } = [];

    public IReadOnlyList<Fault> Faults => Board.Survey().Faults;

    public Occupancy this[string bay] => Board.Survey().Sensors.Single(sensor => sensor.Sensor.Bay == bay).Occupancy;

    public static SensorWiring Sensor(SensorKind kind, string bay = "1", MuxChannel? mux = null) =>
        new(
            bay,
            kind,
            kind switch
            {
                SensorKind.Gpio => null,
                SensorKind.Mcp23017 => new I2cPlace(1, 0x20, mux),
                SensorKind.Vl53l0x => new I2cPlace(1, 0x29, mux),
                _ => new I2cPlace(1, 0x1E, mux),
            },
            Pin: 9
        );

    public static Bench Of(SensorKind kind) => new(new BoardWiring([Sensor(kind)], []));

    public void Run(double seconds, Action? eachPoll = null)
    {
        Seen.Clear();
        for (TimeSpan end = _clock.Elapsed + TimeSpan.FromSeconds(seconds); _clock.Elapsed < end;)
        {
            eachPoll?.Invoke();
            _clock.Advance(TimeSpan.FromMilliseconds(50));
            Board.Step();
            Seen.UnionWith(Board.Survey().Sensors.Take(1).Select(sensor => sensor.Occupancy));
        }
    }

    public void Park(bool occupied, string bay = "1")
    {
        Street.Park(bay, occupied);
        Run(4);
    }

    public void Dispose() => Board.Dispose();
}
