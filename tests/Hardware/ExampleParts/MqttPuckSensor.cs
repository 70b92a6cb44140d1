using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Config;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Tests.Hardware.ExampleParts;

/// <summary>A made-up battery sensor that publishes <c>1</c> or <c>0</c> at each change, and every eight hours.</summary>
internal sealed record MqttPuckSensor(string Bay, string Gateway, string Serial) : SensorDescriptor(Bay)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromHours(25);

    public static SensorKind Kind { get; } = new("puck", Read);

    public override string Part => "puck";

    public override string Address => $"puck {Serial}";

    public override Bus Bus { get; } = new("MQTT", RestartAfter: TimeSpan.FromSeconds(3), "restart the daemon");

    public override IReadOnlyList<string> TopicFilters => [$"{Gateway}/+/{Serial}"];

    public override string Unit => "level";

    public override SampleRules Rules => SampleRules.ForReports(LongestSilence);

    public override string Tuning => $"through {Gateway}";

    public override SensorRemedies Remedies => SensorRemedies.Wired with { Silent = "change its battery" };

    public override ISensorDriver SetUpDriver(SensorContext context) => new MqttPuckDriver(context.Inbox, context.Bay);

    public override ISensorEmulator Emulate(SimulatedBay bay, SimulatedBuses buses) =>
        new MqttPuckEmulator(bay, topic: $"{Gateway}/simulated/{Serial}");

    private static MqttPuckSensor? Read(string bay, PartConfig config)
    {
        string gateway = config.Top.Table("pucks").Text("gateway") ?? "pucks";
        config.Table.Require("serial");
        string? serial = config.Table.Text("serial");
        if (serial is null)
            return null;

        var sensor = new MqttPuckSensor(bay, gateway, serial);
        config.Claim("serial", sensor.Address, bay);
        return sensor;
    }
}
