using System.Text.Json;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Config;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Messages;
using Kerbside.Hardware.Sensors;
using Kerbside.Platform.Config;

namespace Kerbside.Hardware.Parts.MqttTopic;

/// <summary>Anything that publishes a bay's state on a topic, such as a camera's zone or a home-automation sensor.</summary>
internal sealed record MqttSensor(string Bay, string Topic, TakenRule Rule) : ReporterDescriptor(Bay)
{
    private const int LowBatteryPercent = 20;
    private const int LongestDebounceMilliseconds = 600_000;
    private const int LongestDelaySeconds = 600;
    private const int MostSilenceSeconds = 365 * 24 * 3600;
    private const string UsualAvailable = "online";
    private static readonly TimeSpan UsualSilence = TimeSpan.FromHours(25);

    public static SensorKind Kind { get; } = new("mqtt", Read);

    /// <summary>The keys that lead to its value in a JSON message. Empty if the whole message is the value.</summary>
    public string[] Path { get; init; } = [];

    /// <summary>The keys that lead to its battery's percentage, if it gives one.</summary>
    public string[] BatteryPath { get; init; } = [];

    public string[] AvailabilityTopics { get; init; } = [];

    /// <summary>What each of those says while it is working.</summary>
    public string Available { get; init; } = UsualAvailable;

    public TimeSpan? LongestSilence { get; init; }

    public TimeSpan Debounce { get; init; }

    public TimeSpan Delay { get; init; }

    public override string Part => "MQTT sensor";

    public override string Address => Path.Length == 0 ? Topic : $"{Topic} {string.Join('.', Path)}";

    public override string Unit => "value";

    public override string Tuning
    {
        get
        {
            string silence = LongestSilence is { } longest ? $"silent for at most {longest.TotalSeconds} s" : "any silence";
            return $"{Rule.Describe()}, debounce {Debounce.TotalMilliseconds} ms, {silence}";
        }
    }

    // Availability comes last, so that a retained "offline" has the last word over a retained reading.
    public override ReportTerms Terms =>
        new(Feeds.Mqtt, [Topic, .. AvailabilityTopics], SilentRemedy: "check its power, its topic and the broker's access list")
        {
            Delay = Delay,
            Debounce = Debounce,
            LongestSilence = LongestSilence,
        };

    public override SensorReport? Decode(SensorMessage message)
    {
        // An empty message only clears a retained one.
        if (message.Payload.Length == 0)
            return null;

        SensorReport? report = message.Topic == Topic ? DecodeReading(message) : DecodeAvailability(message);
        return report ?? new SensorReport(Bay, ReportKind.Malformed);
    }

    public override IReportingEmulator Emulate(SimulatedBay bay) => new MqttSensorEmulator(this, bay);

    private static MqttSensor? Read(string bay, PartConfig config)
    {
        ConfigTable table = config.Table;
        table.Require("topic");
        string? topic = TopicRules.ReadTopic(table, "topic");
        string[] path = ReadPath(table, "path");
        var rule = TakenRule.Read(table);
        TimeSpan? silence = table.Seconds("longest_silence_seconds", 1, MostSilenceSeconds);
        string[] availabilityTopics = TopicRules.ReadTopics(table, "availability_topic");
        string available = table.Text("available") ?? UsualAvailable;
        int? debounce = table.Whole("debounce_ms", 0, LongestDebounceMilliseconds);
        TimeSpan? delay = table.Seconds("delay_seconds", 0, LongestDelaySeconds);
        string[] batteryPath = ReadPath(table, "battery_path");
        if (topic is null || rule is null)
            return null;
        if (availabilityTopics.Contains(topic))
            table.Complain("availability_topic", "availability_topic must differ from topic");

        var sensor = new MqttSensor(bay, topic, rule)
        {
            Path = path,
            BatteryPath = batteryPath,
            AvailabilityTopics = [.. availabilityTopics.Distinct()],
            Available = available,
            LongestSilence = silence ?? (availabilityTopics.Length == 0 ? UsualSilence : null),
            Debounce = debounce is null ? Contact.DefaultDebounce : TimeSpan.FromMilliseconds(debounce.Value),
            Delay = delay ?? TimeSpan.Zero,
        };
        config.Claim("topic", sensor.Address, bay);
        return sensor;
    }

    /// <summary>Takes <c>a.b.0</c>, and JSONPath's <c>$.a.b[0]</c> too.</summary>
    private static string[] ReadPath(ConfigTable table, string key)
    {
        if (table.Text(key) is not { } text)
            return [];

        string[] steps = text.TrimStart('$').Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        if (steps.Length == 0)
            table.Complain(key, $"{key} must name a field, such as \"occupancy\" or \"bays.0.taken\"");
        return steps;
    }

    private static string? ValueOf(JsonElement? json) =>
        json?.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
            ? json.Value.GetRawText()
            : json.AsText();

    private static int RawOf(string value, Occupancy occupancy)
    {
        if (TakenRule.NumberOf(value) is { } number)
            return (int)Math.Round(number);
        return occupancy == Occupancy.Taken ? 1 : 0;
    }

    private SensorReport? DecodeReading(SensorMessage message)
    {
        var report = new SensorReport(Bay, ReportKind.Reading)
        {
            IsRetained = message.IsRetained,
            Telemetry = BatteryIn(message),
        };
        string? value = Path.Length == 0 ? message.Text : ValueOf(message.Json.At(Path));
        if (value is null)
        {
            // Such as Zigbee2MQTT's message with only a battery's charge.
            bool isOfOtherThings = Path.Length > 0 && message.Json is not null && message.Json.At(Path) is null;
            return isOfOtherThings ? report : null;
        }

        Occupancy occupancy = Rule.Judge(value);
        return occupancy == Occupancy.Unknown ? null : report with { Occupancy = occupancy, Raw = RawOf(value, occupancy) };
    }

    private Telemetry BatteryIn(SensorMessage message)
    {
        double? percent = BatteryPath.Length == 0 ? null : message.Json.At(BatteryPath).AsNumber();
        if (percent is not (>= 0 and <= 100))
            return new Telemetry();
        return new Telemetry { BatteryPercent = (int)percent, IsBatteryLow = percent <= LowBatteryPercent };
    }

    /// <summary>Zigbee2MQTT wraps the word as <c>{"state": "online"}</c>.</summary>
    private SensorReport? DecodeAvailability(SensorMessage message)
    {
        if ((ValueOf(message.Json.At("state")) ?? message.Text) is not { } word)
            return null;

        bool isAvailable = word.Equals(Available, StringComparison.OrdinalIgnoreCase);
        return new SensorReport(Bay, isAvailable ? ReportKind.Available : ReportKind.Unavailable) { Topic = message.Topic };
    }
}
