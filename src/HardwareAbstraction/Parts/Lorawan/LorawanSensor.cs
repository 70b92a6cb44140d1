using Kerbside.Domain.Boards;
using Kerbside.Hardware.Config;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Messages;
using Kerbside.Hardware.Sensors;
using Kerbside.Platform.Config;

namespace Kerbside.Hardware.Parts.Lorawan;

/// <summary>A battery puck in the road, heard through a LoRaWAN network server.</summary>
/// <param name="Bay">The bay's id.</param>
/// <param name="Model">Whose it is.</param>
/// <param name="Eui">Sixteen hexadecimal digits, in lower case.</param>
/// <param name="Server">What passes its frames on.</param>
internal sealed record LorawanSensor(string Bay, PuckModel Model, string Eui, NetworkServer Server) : ReporterDescriptor(Bay)
{
    private const int EuiDigits = 16;
    private const int LongestDelaySeconds = 600;
    private const int LongestHeartbeatSeconds = 30 * 24 * 3600;

    // Two heartbeats, and a little for a sensor whose clock runs slow. One lost heartbeat is nothing unusual.
    private const double HeartbeatsBeforeUnknown = 2.05;

    // For the radio's retries, and its wait for a turn on the air.
    private static readonly TimeSpan Leeway = TimeSpan.FromSeconds(35);

    public static SensorKind Kind { get; } = new("lorawan", Read);

    /// <summary>Its id in The Things Stack, or the wildcard.</summary>
    public string Device { get; init; } = "+";

    public TimeSpan Delay { get; init; } = Model.Delay;

    public TimeSpan Heartbeat { get; init; } = TimeSpan.FromDays(1);

    public override string Part => Model.Part;

    public override string Address => $"EUI {Eui}";

    public override string Unit => "occupied";

    public override string Tuning =>
        $"through {Server.Name}, delay {Delay.TotalSeconds} s, heartbeat every {Heartbeat.TotalSeconds} s";

    public override ReportTerms Terms =>
        new(
            Feeds.Lorawan,
            [Server.JoinFilter(Eui, Device), Server.UplinkFilter(Eui, Device)],
            SilentRemedy: "look for its frames in the network server, and check its eui, its battery and the broker's access list"
        )
        {
            Delay = Delay,
            Leeway = Leeway,
            LongestSilence = Heartbeat * HeartbeatsBeforeUnknown,
        };

    public override SensorReport? Decode(SensorMessage message)
    {
        // No network server retains these, and a copy that something else has kept may be of any age.
        if (message.IsRetained)
            return null;

        string? eui = Server.EuiOf(message.Json);
        bool isOwn = Eui.Equals(eui, StringComparison.OrdinalIgnoreCase);
        if (!isOwn && Server.SharesTopics(Device))
            return message.Json is null ? new SensorReport(Bay: null, ReportKind.Malformed) : null;

        SensorReport? report = isOwn ? DecodeOwn(message) : null;
        return report ?? new SensorReport(Bay, ReportKind.Malformed);
    }

    public override IReportingEmulator Emulate(SimulatedBay bay) => new PuckEmulator(this, bay);

    private static LorawanSensor? Read(string bay, PartConfig config)
    {
        ConfigTable table = config.Table;
        table.Require("model", "eui");
        PuckModel? model = table.Choice("model", PuckModel.All, model => model.Name);
        string? eui = ReadEui(table);
        string device = TopicRules.ReadLevel(table, "device");
        TimeSpan? delay = table.Seconds("delay_seconds", 0, LongestDelaySeconds);
        TimeSpan? heartbeat = table.Seconds("heartbeat_seconds", 1, LongestHeartbeatSeconds);
        if (!config.Top.Has(Feeds.Lorawan))
            table.Complain("sensor", "add a [lorawan] table, with server = \"chirpstack\" or \"things-stack\"");
        if (NetworkServer.Read(config.Top) is not { } server || model is null || eui is null)
            return null;

        var sensor = new LorawanSensor(bay, model, eui, server) { Device = device };
        config.Claim("eui", sensor.Address, bay);
        return sensor with { Delay = delay ?? sensor.Delay, Heartbeat = heartbeat ?? sensor.Heartbeat };
    }

    /// <summary>Labels and consoles write an EUI in either case, and with or without marks between its bytes.</summary>
    private static string? ReadEui(ConfigTable table)
    {
        if (table.Text("eui") is not { } text)
            return null;

        string digits = string.Concat(text.Where(character => character is not ('-' or ':' or ' ')));
        if (digits.Length == EuiDigits && digits.All(char.IsAsciiHexDigit))
            return digits.ToLowerInvariant();

        table.Complain("eui", $"eui '{text}' is not {EuiDigits} hexadecimal digits");
        return null;
    }

    private SensorReport? DecodeOwn(SensorMessage message)
    {
        if (message.Topic.EndsWith("/join", StringComparison.Ordinal))
            return new SensorReport(Bay, ReportKind.Joined) { Frame = Server.ReadJoin(message.Json) };
        if (Server.ReadUplink(message.Json) is not { } uplink || Model.Decode(uplink.Port, uplink.Bytes) is not { } said)
            return null;

        return said with
        {
            Bay = Bay,
            Frame = uplink.Mark,
            Telemetry = said.Telemetry with { Rssi = uplink.Rssi, Snr = uplink.Snr },
        };
    }
}
