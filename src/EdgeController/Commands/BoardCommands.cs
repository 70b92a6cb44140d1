using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Diagnostics;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Sensors;
using Kerbside.Hardware.Wiring;
using Kerbside.Protocol;

namespace Kerbside.Controller.Commands;

/// <summary>The commands that look at or act on the hardware.</summary>
internal sealed class BoardCommands(Cabinet cabinet, Board board, Diagnosis diagnosis, Action testDisk)
{
    public Command[] All =>
        [
            new("sensors", Sensors),
            new("self-test", SelfTest, Prepare: Probe),
            new("identify", Identify, Effect.Audited),
            new("calibrate", Calibrate, Effect.Audited),
        ];

    private JsonObject Sensors(Request request) =>
        new()
        {
            ["sensors"] = Json.List(board.Survey().Sensors, sensor => new JsonObject
            {
                ["bay"] = sensor.Wiring.Bay,
                ["part"] = sensor.Wiring.Part,
                ["address"] = sensor.Wiring.Address,
                ["raw"] = sensor.Raw,
                ["unit"] =
                    sensor.Wiring.IsContact ? "level"
                    : sensor.Wiring.Kind == SensorKind.Vl53l0x ? "mm"
                    : "counts",
                ["state"] = EnumNames.Of(sensor.Occupancy),
                ["lastChange"] = (request.Now.Wall - sensor.UnchangedFor).ToString("u"),
                ["busErrors"] = sensor.BusErrors,
                ["invalidReadings"] = sensor.InvalidReadings,
                ["fault"] = sensor.Fault?.Problem,
            })
        };

    private Func<bool> Probe()
    {
        board.Recheck();
        diagnosis.ReadFilesAgain();
        testDisk();
        return () => !board.IsRechecking;
    }

    private JsonObject SelfTest(Request request)
    {
        Fault[] faults = diagnosis.Faults(board.Survey(), request.Now);
        IEnumerable<string> probed = board
            .Wiring.Parts.Select(part => $"{part.Part} at {part.Address}")
            .Concat(["disk", "clock", "broker"]);
        return new JsonObject
        {
            ["passed"] = faults.Length == 0,
            ["faults"] = Json.List(faults, Diagnosis.Describe),
            ["probed"] = Json.List(probed),
        };
    }

    private JsonObject Identify(Request request)
    {
        TimeSpan length = request.OptionalSeconds(600) ?? TimeSpan.FromSeconds(15);
        cabinet.Flash(length, request.Now);
        return new JsonObject { ["seconds"] = length.TotalSeconds };
    }

    private JsonObject Calibrate(Request request)
    {
        string bay = BayCommands.Own(cabinet, request.Text("bay")).Id;
        SensorReport sensor = board.Survey().Sensors.FirstOrDefault(sensor => sensor.Wiring.Bay == bay)
            ?? throw new InputException($"bay '{bay}' has no sensor");
        if (sensor.Wiring.Kind != SensorKind.Hmc5883l)
            throw new InputException($"bay '{bay}' has a {sensor.Wiring.Part}, which has no baseline to take");
        Baseline baseline = board.Baselines.Of(bay);
        if (sensor.Occupancy == Occupancy.Unknown || !baseline.Calibrate())
            throw new InputException($"the sensor of bay '{bay}' gives no valid reading");
        return new JsonObject { ["bay"] = bay, ["baseline"] = BaselineJson.Write(baseline.Empty!.Value) };
    }
}
