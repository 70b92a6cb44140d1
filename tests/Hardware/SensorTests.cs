using System.Numerics;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Parts.Hmc5883lMagnetometer;
using Kerbside.Hardware.Parts.Vl53l0xRangefinder;

namespace Kerbside.Tests.Hardware;

/// <summary>How sound sensors' readings become a bay's state.</summary>
public class SensorTests
{
    private const int SecondsInThreeHours = 3 * 3600;
    private const int PollsPerHour = 72_000;

    [Theory]
    [InlineData("vl53l0x", Occupancy.Taken)]
    [InlineData("vl53l0x", Occupancy.Free)]
    [InlineData("hmc5883l", Occupancy.Taken)]
    [InlineData("hmc5883l", Occupancy.Free)]
    public void Stray_readings_move_nothing(string kind, Occupancy truth)
    {
        using var bench = new Bench(WiringText.OneSensor(kind));
        bench.Park(truth == Occupancy.Taken);
        bench.Street.Inject("1", InjectedFault.Noisy);
        bench.Run(300);
        Assert.Equal([truth], bench.Seen);
    }

    [Fact]
    public void A_bouncing_contact_gives_one_change()
    {
        using var bench = new Bench(WiringText.OneSensor("gpio"));
        bool isClosed = false;
        bench.Run(0.2, Bounce);
        Assert.Equal(0, bench.Changes);

        bench.Park(true);
        Assert.Equal(Occupancy.Taken, bench["1"]);
        Assert.Equal(1, bench.Changes);

        void Bounce()
        {
            isClosed = !isClosed;
            bench.Street.Park("1", isClosed);
        }
    }

    [Fact]
    public void A_distance_inside_the_hysteresis_keeps_either_state()
    {
        using var bench = new Bench(WiringText.OneSensor("vl53l0x"));
        var chip = (Vl53l0xEmulator)bench.Street.ChipAt(new I2cPlace(1, 0x29))!;

        Assert.Equal(Occupancy.Free, StateWithObstacleAt(900));
        Assert.Equal(Occupancy.Taken, StateWithObstacleAt(700));
        Assert.Equal(Occupancy.Taken, StateWithObstacleAt(900));
        Assert.Equal(Occupancy.Free, StateWithObstacleAt(1100));

        Occupancy StateWithObstacleAt(int millimetres)
        {
            chip.ObstacleMillimetres = millimetres;
            bench.Run(5);
            return bench["1"];
        }
    }

    [Fact]
    public void A_baseline_follows_drift_but_never_learns_away_a_parked_car_even_across_a_restart()
    {
        using var bench = new Bench(WiringText.OneSensor("hmc5883l"));
        var chip = (Hmc5883lEmulator)bench.Street.ChipAt(new I2cPlace(1, 0x1E))!;
        bench.Run(SecondsInThreeHours, Drift);
        Assert.Equal([Occupancy.Free], bench.Seen);

        bench.Park(true);
        bench.Run(SecondsInThreeHours, Drift);
        Assert.Equal([Occupancy.Taken], bench.Seen);

        bench.Park(false);
        Assert.Equal(Occupancy.Free, bench["1"]);

        // Against the saved baseline, the undrifted field of a new board is a car.
        using var restarted = new Bench(bench.Wiring, bench.Board.Survey().Baselines);
        Assert.Equal(Occupancy.Taken, restarted["1"]);

        // Fifty counts an hour, which passes the threshold in two.
        void Drift() => chip.EarthField += new Vector3(50f / PollsPerHour, 0, 0);
    }
}
