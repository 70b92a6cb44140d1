namespace Kerbside.Protocol.Commands;

/// <summary>
/// The commands that a cabinet answers. Each name is the last level of its request and response topics. This folder has a record
/// for each command's arguments and for its answer's data; a field may be added to them, but never removed or changed.
/// </summary>
public static class CommandNames
{
    /// <summary>Gives a <see cref="StatusReport"/>.</summary>
    public const string Status = "status";

    /// <summary>Gives a <see cref="SensorsReport"/>.</summary>
    public const string Sensors = "sensors";

    /// <summary>Gives a <see cref="SelfTestReport"/>.</summary>
    public const string SelfTest = "self-test";

    /// <summary>Takes <see cref="BayArguments"/>, and gives a <see cref="PriceExplanation"/>.</summary>
    public const string Explain = "explain";

    /// <summary>Gives a <see cref="PeersReport"/>.</summary>
    public const string Peers = "peers";

    /// <summary>Gives a <see cref="ConfigReport"/>.</summary>
    public const string Config = "config";

    /// <summary>Takes <see cref="CountArguments"/>, and gives a <see cref="LogsReport"/>.</summary>
    public const string Logs = "logs";

    /// <summary>Takes <see cref="LogLevelArguments"/>, and gives a <see cref="LogLevelResult"/>.</summary>
    public const string LogLevel = "log-level";

    /// <summary>Takes <see cref="IdentifyArguments"/>, and gives an <see cref="IdentifyResult"/>.</summary>
    public const string Identify = "identify";

    /// <summary>Takes <see cref="BayArguments"/>, and gives a <see cref="CalibrationResult"/>.</summary>
    public const string Calibrate = "calibrate";

    /// <summary>
    /// Takes <see cref="BaysArguments"/> and <see cref="ExpiryArguments"/>, and gives a <see cref="BaysResult"/>.
    /// </summary>
    public const string Close = "close";

    /// <summary>Takes <see cref="BaysArguments"/>, and gives a <see cref="BaysResult"/>.</summary>
    public const string Open = "open";

    /// <summary>Takes <see cref="OverrideArguments"/> and those of <see cref="Close"/>, and gives the same result.</summary>
    public const string Override = "override";

    /// <summary>Gives a <see cref="RestartResult"/>.</summary>
    public const string Restart = "restart";

    /// <summary>Takes <see cref="CountArguments"/>, and gives an <see cref="AuditReport"/>.</summary>
    public const string Audit = "audit";

    /// <summary>Takes <see cref="EventsArguments"/>, and gives an <see cref="EventsReport"/>.</summary>
    public const string Events = "events";

    /// <summary>Takes <see cref="SimulateArguments"/>, and gives a <see cref="SimulateResult"/>.</summary>
    public const string Simulate = "simulate";

    /// <summary>Takes <see cref="DistrictFileArguments"/>, and gives a <see cref="DistrictFilePage"/>.</summary>
    public const string DistrictFile = "district-file";

    /// <summary>Comes only as an <see cref="UpgradeOrder"/>, and gives an <see cref="UpgradeResult"/>.</summary>
    public const string Upgrade = "upgrade";

    /// <summary>Those that a request may ask for, in the order in which help lists them.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        Status, Sensors, SelfTest, Explain, Peers, Config, Logs, LogLevel,
        Identify, Calibrate, Close, Open, Override, Restart, Audit, Events, DistrictFile, Simulate,
    ];

    /// <summary>Those of them that the audit trail records.</summary>
    public static IReadOnlyList<string> Audited { get; } = [LogLevel, Identify, Calibrate, Close, Open, Override, Restart];
}
