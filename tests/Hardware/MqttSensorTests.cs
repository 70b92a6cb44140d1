using System.Text;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Messages;
using Kerbside.Hardware.Wiring;
using Kerbside.Tests.Hardware.ExampleParts;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Hardware;

/// <summary>A sensor that reports by MQTT a few times a day needs only its own files, and a place in the list of kinds.</summary>
public class MqttSensorTests
{
    private const string TwoPucks = """
        pucks = { gateway = "road" }
        bay = [
            { id = 1, sensor = "puck", serial = "a1" },
            { id = 2, sensor = "puck", serial = "b2" },
        ]
        """;

    private readonly BoardWiring _wiring = WiringText.Read(TwoPucks, MqttPuckSensor.Kind);

    [Fact]
    public void Its_config_is_read_and_checked_like_any_other()
    {
        Assert.Equal("1: puck at puck a1, through road", _wiring.DescribeSensors()[0]);
        Assert.Contains(":4: puck a1 is used twice: bay '1' has it on line 3", ComplaintsWith("b2", "a1"));
        Assert.Contains("unknown key 'eui'; the keys here are id, sensor, serial", ComplaintsWith("serial", "eui"));

        static string ComplaintsWith(string from, string to) =>
            WiringText.Complaints(TwoPucks.Replace(from, to), MqttPuckSensor.Kind);
    }

    [Fact]
    public async Task With_no_hardware_at_all_one_message_changes_its_own_bay()
    {
        int changes = 0;
        using var board = new Board(_wiring, new NoPorts(), TimeProvider.System, () => Interlocked.Increment(ref changes));
        Assert.Equal(["road/+/a1", "road/+/b2"], board.Description.TopicFilters);
        board.Start();

        Send(board, "road/north/b2", "1");
        await Wait.Until(() => Volatile.Read(ref changes) == 1);
        BoardSurvey survey = board.Survey();
        Assert.Equal([Occupancy.Unknown, Occupancy.Taken], survey.Sensors.Select(sensor => sensor.Occupancy));
        Assert.Empty(survey.Faults);
    }

    [Fact]
    public void A_malformed_retained_or_foreign_message_frees_no_bay()
    {
        using var bench = new Bench(_wiring);
        bench.Park(true);

        Send(bench.Board, "road/north/a1", "battery low");
        Send(bench.Board, "road/north/a1", "0", isRetained: true);
        Send(bench.Board, "road/north/c3", "0");
        bench.Run(1);
        Assert.Equal([Occupancy.Taken], bench.Seen);
        Assert.Equal(1, bench.StatusOf("1").InvalidReadings);
    }

    [Fact]
    public void A_flood_is_bounded_and_the_newest_message_counts()
    {
        using var bench = new Bench(_wiring);
        for (int i = 0; i < 10 * MessageInbox.Capacity; i++)
            Send(bench.Board, "road/north/a1", "noise");
        Send(bench.Board, "road/north/a1", "1");

        bench.Run(1);
        Assert.Equal(Occupancy.Taken, bench["1"]);
        Assert.Equal(MessageInbox.Capacity - 1, bench.StatusOf("1").InvalidReadings);
    }

    [Fact]
    public void A_message_outlives_the_buffer_that_it_came_in()
    {
        using var bench = new Bench(_wiring);
        byte[] buffer = [(byte)'1'];
        bench.Board.Receive("road/north/a1", buffer, isRetained: false);
        buffer[0] = (byte)'0';

        bench.Run(1);
        Assert.Equal(Occupancy.Taken, bench["1"]);
    }

    [Fact]
    public void Heartbeats_keep_a_bay_known_and_a_silence_is_named_with_its_own_remedy()
    {
        using var bench = new Bench(_wiring);
        bench.Park(true);
        bench.RunHours(48);
        Assert.Equal([Occupancy.Taken], bench.Seen);
        Assert.Empty(bench.Faults);

        bench.Board.Simulate(new SimulatedChange("1", IsOccupied: null, Fault: InjectedFault.Absent));
        bench.RunHours(26);
        Assert.Equal(Occupancy.Unknown, bench["1"]);
        Assert.Equal([new Fault("puck", "puck a1", "it gives no readings", "change its battery", "1")], bench.Faults);

        bench.Street.Inject("1", InjectedFault.None);
        bench.Run(1);
        Assert.Equal(Occupancy.Taken, bench["1"]);
        Assert.Empty(bench.Faults);
    }

    private static void Send(Board board, string topic, string payload, bool isRetained = false) =>
        board.Receive(topic, Encoding.ASCII.GetBytes(payload), isRetained);
}
