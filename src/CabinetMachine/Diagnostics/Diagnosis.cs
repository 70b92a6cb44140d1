using System.Reflection;
using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Districts;
using Kerbside.CabinetMachine.Reports;
using Kerbside.CabinetMachine.Storage;
using Kerbside.CabinetMachine.Streets;
using Kerbside.CabinetMachine.Upgrades;
using Kerbside.Domain.Boards;
using Kerbside.Protocol.Peers;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetMachine.Diagnostics;

/// <summary>
/// Gathers everything that is wrong with a cabinet, each with its part, address and remedy. <c>health</c>, <c>status</c> and
/// <c>self-test</c> all ask it, so they cannot disagree. Asking changes nothing.
/// </summary>
internal sealed class Diagnosis(
    StreetState street,
    ReportingSensors reports,
    DistrictKeeper districts,
    NextFileKeeper nextFiles,
    WriteBuffer writes,
    EventNumbering numbering,
    LinkHistory link,
    DiskDiagnosis disk,
    FleetDiagnosis fleet,
    UpgradeWatch upgrades
)
{
    private static readonly string Version = ReadVersion();

    /// <summary>What the board last said.</summary>
    public BoardSurvey Survey { get; set; } = new([], [], new Dictionary<string, FieldBaseline>(), IsRechecking: false);

    public IEnumerable<SensorStatus> Sensors(Moment now) =>
        Survey.Sensors.Select(status => reports.Complete(status, now.Monotonic));

    public Fault[] Faults(Moment now) =>
        [
            .. Survey.Faults,
            .. reports.Faults(now.Monotonic),
            .. disk.Faults(now),
            .. link.Faults(now.Monotonic),
            .. fleet.Faults(now),
        ];

    public Health HealthWith(IReadOnlyList<Fault> faults, Moment now)
    {
        int livePeers = street.State.Peers.Count(peer => peer.PresenceAt(now.Monotonic) == Presence.Live);
        return new Health
        {
            Ok = faults.Count == 0,
            Faults = [.. faults.Select(FaultPayload.From)],
            Digest = $"{street.State.Digest:x16}",
            DistrictHash = street.File.Hash,
            Revision = districts.InForce.Revision,
            HighestRevision = nextFiles.HighestRevision > districts.InForce.Revision ? nextFiles.HighestRevision : null,
            Version = Version,
            PeersLive = livePeers,
            PeersMissing = street.State.Peers.Count - livePeers,
            Outbox = writes.EventsWaiting,
            EventsLost = writes.EventsLost,
            LastEvent = writes.Disk.IsLoaded ? numbering.LastEvent : $"{numbering.LastEvent}{Health.MoreUnread}",
            Refused = link.BadMessages,
            Next = nextFiles.ToCome,
            Upgrade = upgrades.ReportAt(now),
            CertificateExpires = disk.FirstCertificateExpiry?.ToUnixTimeMilliseconds(),
            Sensors = WirelessSensors(now),
        };
    }

    private static SensorHealth HealthOf(SensorStatus status, Moment now)
    {
        (TimeSpan? heardAt, _, _, Telemetry telemetry) = status.Reception!;
        return new SensorHealth(status.Sensor.Bay)
        {
            LastHeard = now.IsTrusted && heardAt is not null ? now.BackAt(heardAt.Value).Milliseconds : null,
            BatteryMillivolts = telemetry.BatteryMillivolts,
            BatteryPercent = telemetry.BatteryPercent,
            Rssi = telemetry.Rssi,
            Snr = telemetry.Snr,
        };
    }

    private SensorHealth[]? WirelessSensors(Moment now)
    {
        SensorHealth[] sensors = [.. Sensors(now).Where(each => each.Reception is not null).Select(each => HealthOf(each, now))];
        return sensors.Length > 0 ? sensors : null;
    }

    private static string ReadVersion()
    {
        Assembly assembly = typeof(Diagnosis).Assembly;
        string withCommit = assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        return withCommit.Split('+')[0];
    }
}
