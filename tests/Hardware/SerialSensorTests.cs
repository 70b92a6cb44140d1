using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Wiring;
using Kerbside.Tests.Hardware.ExampleParts;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Hardware;

/// <summary>A sensor on a serial line needs only its own files, and a place in the list of kinds.</summary>
public sealed class SerialSensorTests : IDisposable
{
    private readonly Scratch _scratch = new();

    /// <summary>A plain file stands for the serial device.</summary>
    private string Device => _scratch["line"];

    [Fact]
    public void It_is_named_until_its_line_can_be_opened_and_then_each_report_counts()
    {
        using var board = new Board(Wiring(), new NoPorts(), TimeProvider.System, changed: () => { });
        Assert.Equal([new BoardPart("loop detector", Device)], board.Description.Parts);
        board.Recheck();
        board.Step();
        Assert.Equal("check its serial adapter", Assert.Single(board.Survey().Faults).Remedy);

        board.Recheck();
        Assert.Equal(Occupancy.Taken, StateAfter("T"));
        Assert.Equal(Occupancy.Taken, StateAfter("?"));
        Assert.Equal(Occupancy.Free, StateAfter("F"));
        Assert.Empty(board.Survey().Faults);

        Occupancy StateAfter(string report)
        {
            File.AppendAllText(Device, report);
            board.Step();
            return board.Survey().Sensors[0].Occupancy;
        }
    }

    [Fact]
    public void Its_emulator_parks_cars_and_one_report_lasts_all_day()
    {
        using var bench = new Bench(Wiring());
        Assert.Equal(Occupancy.Free, bench["1"]);

        bench.Park(true);
        bench.RunHours(24);
        Assert.Equal([Occupancy.Taken], bench.Seen);
        Assert.Equal(1, bench.Changes);
        Assert.Empty(bench.Faults);

        bench.RunHours(2);
        Assert.Equal(Occupancy.Unknown, bench["1"]);
    }

    [Fact]
    public void A_dead_line_makes_its_bay_unknown_within_seconds_and_a_report_heals_it()
    {
        using var bench = new Bench(Wiring());
        bench.Street.Inject("1", InjectedFault.Absent);
        bench.Run(5);
        Assert.Equal("it does not answer (No such device)", Assert.Single(bench.Faults).Problem);
        Assert.Equal(Occupancy.Unknown, bench["1"]);

        // A car may have come or gone unheard, so the old report is not believed again.
        bench.Street.Inject("1", InjectedFault.None);
        bench.Run(15);
        Assert.Equal(Occupancy.Unknown, bench["1"]);

        bench.Park(true);
        Assert.Equal(Occupancy.Taken, bench["1"]);
        Assert.Empty(bench.Faults);
    }

    public void Dispose() => _scratch.Dispose();

    private BoardWiring Wiring() =>
        WiringText.Read($"bay = [{{ id = 1, sensor = 'serial-loop', device = '{Device}' }}]", SerialLoopSensor.Kind);
}
