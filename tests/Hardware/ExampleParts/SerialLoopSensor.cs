using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Config;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Polling;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Tests.Hardware.ExampleParts;

/// <summary>
/// A made-up loop detector on a serial line. It sends <c>T</c> when its bay is taken, and <c>F</c> when it is freed.
/// </summary>
internal sealed record SerialLoopSensor(string Bay, string Device) : SensorDescriptor(Bay)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromHours(25);

    public static SensorKind Kind { get; } = new("serial-loop", Read);

    public override string Part => "loop detector";

    public override string Address => Device;

    public override Bus Bus => new(Device, RestartAfter: TimeSpan.FromMinutes(1), "plug its adapter in again");

    public override string Unit => "character";

    public override SampleRules Rules => SampleRules.ForReports(LongestSilence);

    public override string Tuning => "as set on the detector";

    public override SensorRemedies Remedies =>
        SensorRemedies.Wired with { Chip = ChipRemedies.Wired with { NoAnswer = "check its serial adapter" } };

    public override ISensorDriver SetUpDriver(SensorContext context)
    {
        Stream line = context.Bus.SharedConnection(() => OpenLine(context.Emulator));
        return new SerialLoopDriver(line, context.Bay);
    }

    public override ISensorEmulator Emulate(SimulatedBay bay, SimulatedBuses buses) => new SerialLoopEmulator(bay);

    private static SerialLoopSensor? Read(string bay, PartConfig config)
    {
        config.Table.Require("device");
        string? device = config.Table.Text("device");
        if (device is null)
            return null;
        config.Claim("device", device, bay);
        return new SerialLoopSensor(bay, device);
    }

    private Stream OpenLine(ISensorEmulator? emulator)
    {
        if (emulator is SerialLoopEmulator simulatedLine)
            return simulatedLine;
        return new FileStream(Device, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }
}
