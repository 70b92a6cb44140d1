using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Diagnostics;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Boards;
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
                ["bay"] = sensor.Sensor.Bay,
                ["part"] = sensor.Sensor.Part,
                ["address"] = sensor.Sensor.Address,
                ["raw"] = sensor.Raw,
                ["unit"] = sensor.Sensor.Unit,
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
        SensorStatus sensor = board.Survey().Sensors.FirstOrDefault(sensor => sensor.Sensor.Bay == bay)
            ?? throw new InputException($"bay '{bay}' has no sensor");
        if (!sensor.Sensor.HasBaseline)
            throw new InputException($"bay '{bay}' has a {sensor.Sensor.Part}, which has no baseline to take");
        if (sensor.Occupancy == Occupancy.Unknown || board.Calibrate(bay) is not { } baseline)
            throw new InputException($"the sensor of bay '{bay}' gives no valid reading");
        return new JsonObject { ["bay"] = bay, ["baseline"] = BaselineJson.Write(baseline) };
    }
}
