using System.Numerics;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Hardware;

public class SensorTests
{
    public static TheoryData<string> Kinds => ["gpio", "mcp23017", "vl53l0x", "hmc5883l"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_sensor_sees_a_car_come_and_go_by_polling_alone(string kind)
    {
        using Bench bench = Of(kind);
        Assert.Equal(Occupancy.Free, bench["1"]);
        bench.Park(true);
        Assert.Equal(Occupancy.Taken, bench["1"]);
        bench.Park(false);
        Assert.Equal((Occupancy.Free, 2), (bench["1"], bench.Changes));
        Assert.Empty(bench.Faults);
    }

    [Theory]
    [InlineData("mcp23017", "absent")]
    [InlineData("mcp23017", "noisy")]
    [InlineData("mcp23017", "slow")]
    [InlineData("gpio", "noisy")]
    [InlineData("vl53l0x", "absent")]
    [InlineData("vl53l0x", "stuck")]
    [InlineData("vl53l0x", "saturated")]
    [InlineData("vl53l0x", "slow")]
    [InlineData("hmc5883l", "absent")]
    [InlineData("hmc5883l", "stuck")]
    [InlineData("hmc5883l", "saturated")]
    [InlineData("hmc5883l", "slow")]
    public void A_failed_sensor_is_unknown_and_named_and_heals_by_itself(string kind, string fault)
    {
        using Bench bench = Of(kind);
        bench.Park(true);
        bench.Street.Inject("1", EnumNames.Find<InjectedFault>(fault)!.Value);
        bench.Run(30);
        Assert.True(fault == "noisy" || !bench.Seen.Contains(Occupancy.Free));
        bench.Run(60);
        Assert.Equal([Occupancy.Unknown], bench.Seen);
        Assert.Equal(bench.Board.Wiring.Sensors[0].Part, Assert.Single(bench.Faults).Part);
        Assert.InRange(bench.Changes, 2, 8);

        bench.Street.Inject("1", InjectedFault.None);
        bench.Run(fault == "slow" ? 300 : 40);
        Assert.Equal(Occupancy.Taken, bench["1"]);
        Assert.Empty(bench.Faults);
    }

    [Theory]
    [InlineData("mcp23017")]
    [InlineData("vl53l0x")]
    [InlineData("hmc5883l")]
    public void Failed_transfers_and_a_brown_out_never_change_a_bay(string kind)
    {
        using Bench bench = Of(kind);
        bench.Street.Inject("1", InjectedFault.Flaky);
        bench.Run(60);
        bench.Street.Inject("1", InjectedFault.Reset);
        bench.Run(10);
        Assert.Equal(0, bench.Changes);
        Assert.True(bench.Board.Survey().Sensors[0].BusErrors > 10);
        bench.Park(true);
        Assert.Equal(Occupancy.Taken, bench["1"]);
    }

    [Theory]
    [InlineData("vl53l0x", true)]
    [InlineData("vl53l0x", false)]
    [InlineData("hmc5883l", true)]
    [InlineData("hmc5883l", false)]
    public void Stray_readings_move_nothing(string kind, bool occupied)
    {
        using Bench bench = Of(kind);
        bench.Park(occupied);
        bench.Street.Inject("1", InjectedFault.Noisy);
        bench.Run(300);
        Assert.Equal([occupied ? Occupancy.Taken : Occupancy.Free], bench.Seen);
    }

    [Fact]
    public void A_bouncing_contact_gives_one_change()
    {
        using var bench = Bench.Of(SensorKind.Gpio);
        bool isClosed = false;
        bench.Run(0.2, () => bench.Street.Park("1", isClosed = !isClosed));
        Assert.Equal(0, bench.Changes);
        bench.Park(true);
        Assert.Equal((Occupancy.Taken, 1), (bench["1"], bench.Changes));
    }

    [Fact]
    public void A_distance_inside_the_hysteresis_keeps_either_state()
    {
        using var bench = Bench.Of(SensorKind.Vl53l0x);
        var chip = (EmulatedRangefinder)bench.Street.ChipAt(new I2cPlace(1, 0x29))!;
        Assert.Equal(
            "Free Taken Taken Free",
            string.Join(
                ' ',
                new[] { 900, 700, 900, 1100 }.Select(millimetres =>
                {
                    chip.ObstacleMillimetres = millimetres;
                    bench.Run(5);
                    return bench["1"];
                })
            )
        );
    }

    [Fact]
    public void A_baseline_follows_drift_but_never_learns_away_a_parked_car_even_across_a_restart()
    {
        using var bench = Bench.Of(SensorKind.Hmc5883l);
        var chip = (EmulatedMagnetometer)bench.Street.ChipAt(new I2cPlace(1, 0x1E))!;
        bench.Run(3 * 3600, Drift);
        Assert.Equal([Occupancy.Free], bench.Seen);
        bench.Park(true);
        bench.Run(3 * 3600, Drift);
        Assert.Equal([Occupancy.Taken], bench.Seen);
        bench.Park(false);
        Assert.Equal(Occupancy.Free, bench["1"]);

        // Against the saved baseline, the undrifted field of a new board is a car.
        using var restarted = new Bench(bench.Board.Wiring, bench.Board.Survey().Baselines);
        Assert.Equal(Occupancy.Taken, restarted["1"]);

        // Fifty counts an hour, which passes the threshold in two.
        void Drift() => chip.Earth += new Vector3(50f / 72_000, 0, 0);
    }

    [Fact]
    public void A_cut_wire_is_suspect_in_time_but_keeps_its_state()
    {
        using var bench = new Bench(
            new BoardWiring([Bench.Sensor(SensorKind.Gpio)], []) { SuspectAfter = TimeSpan.FromMinutes(5) }
        );
        bench.Street.Inject("1", InjectedFault.Absent);
        bench.Run(301);
        Assert.StartsWith("suspect", Assert.Single(bench.Faults).Problem);
        Assert.Equal(Occupancy.Free, bench["1"]);
    }

    [Fact]
    public void Sensors_at_one_address_stay_apart_behind_multiplexers_that_reset_or_fail()
    {
        MuxChannel[] channels = [new(0x70, 0), new(0x70, 5), new(0x71, 0)];
        using var bench = new Bench(
            new BoardWiring([.. channels.Select((mux, i) => Bench.Sensor(SensorKind.Vl53l0x, $"{i + 1}", mux))], [])
        );
        bench.Street.Inject(new I2cPlace(1, 0x70), InjectedFault.Reset);
        bench.Park(true, "2");
        Assert.Equal([Occupancy.Free, Occupancy.Taken, Occupancy.Free], [bench["1"], bench["2"], bench["3"]]);

        bench.Street.Inject(new I2cPlace(1, 0x70), InjectedFault.Absent);
        bench.Park(true, "3");
        Assert.Equal([Occupancy.Unknown, Occupancy.Unknown, Occupancy.Taken], [bench["1"], bench["2"], bench["3"]]);
        Assert.Equal("TCA9548A at i2c-1 0x70: it does not answer", $"{Assert.Single(bench.Faults)}");
    }

    [Theory]
    [InlineData("absent")]
    [InlineData("slow")]
    public void A_bad_sensor_does_not_hold_up_its_neighbour(string fault)
    {
        using var bench = new Bench(
            new BoardWiring([Bench.Sensor(SensorKind.Mcp23017), Bench.Sensor(SensorKind.Vl53l0x, "2")], [])
        );
        bench.Street.Inject("2", EnumNames.Find<InjectedFault>(fault)!.Value);
        bench.Run(300);
        Assert.Equal([Occupancy.Free], bench.Seen);
        bench.Park(true);
        Assert.Equal((Occupancy.Taken, Occupancy.Unknown), (bench["1"], bench["2"]));
    }

    [Fact]
    public async Task A_blocked_bus_makes_only_its_own_bays_unknown_and_starves_no_watchdog()
    {
        var wiring = new BoardWiring(
            [Bench.Sensor(SensorKind.Mcp23017), Bench.Sensor(SensorKind.Mcp23017, "2") with { Place = new(3, 0x20) }],
            []
        );
        var street = new SimulatedBoard(wiring);
        using var board = new Board(wiring, street, TimeProvider.System, () => { });
        board.Start();
        await Wait.Until(() => States() == "Free Free");
        street.Inject("1", InjectedFault.Blocked);
        street.Park("2", true);
        await Wait.Until(() => States() == "Unknown Taken");
        Assert.Contains(board.Survey().Faults, fault => $"{fault}" == "bus at i2c-1: it is blocked");
        Assert.True(board.IsAdvancing);
        street.Inject("1", InjectedFault.None);
        await Wait.Until(() => States() == "Free Taken");

        string States() => string.Join(' ', board.Survey().Sensors.Select(sensor => sensor.Occupancy));
    }

    private static Bench Of(string kind) => Bench.Of(EnumNames.Find<SensorKind>(kind)!.Value);
}
