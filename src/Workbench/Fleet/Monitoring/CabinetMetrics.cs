using Kerbside.Domain.Bays;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Monitoring;

/// <summary>One cabinet's figures for Prometheus.</summary>
internal sealed class CabinetMetrics(Scrape scrape, CabinetView cabinet, (string, string) district)
{
    private const double Thousand = 1000;
    private const double Percent = 100;

    // A cabinet says what it likes, and a label is stored for months.
    private const int LongestLabel = 64;

    private readonly (string, string)[] _labels = [district, ("cabinet", cabinet.Id)];

    public void Add(bool isUp)
    {
        Add("up", "Whether the cabinet is online, and has not fallen silent.", isUp ? 1 : 0);
        if (cabinet.Health?.Excerpt is not { } health)
            return;

        AddLasting(health);
        if (isUp)
            AddPassing(health);
    }

    private static string Label(string? text) => string.Concat((text ?? "").EnumerateRunes().Take(LongestLabel));

    /// <summary>What still holds of a cabinet that has gone away.</summary>
    private void AddLasting(HealthExcerpt health)
    {
        (string, string)[] facts = [("version", Label(health.Version)), ("district_file", Label(health.DistrictHash))];
        Add("info", "The cabinet's version, and the hash of its district file.", 1, facts);
        Add("health_timestamp_seconds", "When it last sent its health.", health.Time / Thousand);
        Add("events_lost_total", "Events that have fallen out of its full outbox.", health.EventsLost);
        Add("certificate_expiry_timestamp_seconds", "When its first certificate expires.", health.CertificateExpires / Thousand);

        bool hasFailed = health.Upgrade?.State is UpgradeReport.Failed or UpgradeReport.RolledBack;
        Add("upgrade_failed", "Whether its last upgrade failed or was rolled back within a day.", hasFailed ? 1 : 0);
    }

    private void AddPassing(HealthExcerpt health)
    {
        foreach ((string kind, int count) in cabinet.Faults.CountBy(FaultKinds.Of))
            Add("faults", "Its faults, for each kind that it has.", count, ("kind", kind));

        Add("unknown_bays", "Its bays that it cannot sense.", cabinet.Bays.Count(bay => bay == BayState.Unknown));
        Add("missing_peers", "The peers whose states it lacks.", health.PeersMissing);
        Add("outbox_events", "Events that the broker does not have yet.", health.Outbox);

        IReadOnlyList<SensorHealth?> sensors = health.Sensors ?? [];
        long? millivolts = sensors.Min(sensor => sensor?.BatteryMillivolts);
        long? percent = sensors.Min(sensor => sensor?.BatteryPercent);
        Add("lowest_battery_volts", "The lowest voltage that its sensors report.", millivolts / Thousand);
        Add("lowest_battery_ratio", "The lowest charge that its sensors report.", percent / Percent);
    }

    private void Add(string name, string help, double? value, params (string, string)[] more) =>
        scrape.Add($"kerbside_cabinet_{name}", help, value, [.. _labels, .. more]);
}
