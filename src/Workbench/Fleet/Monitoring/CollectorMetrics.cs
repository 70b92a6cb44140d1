using Kerbside.Protocol.Collecting;
using Kerbside.Workbench.Fleet.Events;

namespace Kerbside.Workbench.Fleet.Monitoring;

/// <summary>A collector's figures for Prometheus.</summary>
internal static class CollectorMetrics
{
    private const string Prefix = "kerbside_collector_";

    public static void AddTo(Scrape scrape, Collector collector)
    {
        scrape.Add(Prefix + "broker_up", "Whether the collector is connected to its broker.", collector.IsConnected);
        scrape.Add(Prefix + "stored_events_total", "Events stored since it started.", collector.Stored);
        scrape.Add(Prefix + "recovered_events_total", "Those of them that it had to ask for.", collector.Recovered);
        scrape.Add(Prefix + "repeated_events_total", "Events that it had already.", collector.Repeats);
        scrape.Add(Prefix + "refused_events_total", "Messages that were no events of their senders.", collector.Refused);

        foreach ((string id, LastEvent last) in collector.LastEvents)
        {
            (string, string) district = ("district", id);
            scrape.Add(Prefix + "lag_seconds", "The latest event's age when it was stored.", last.Lag.TotalSeconds, district);
            scrape.Add(Prefix + "last_event_timestamp_seconds", "When that was.", last.StoredAt.ToUnixTimeSeconds(), district);
        }

        foreach ((CabinetName name, Completeness events) in collector.Report())
        {
            (string, string)[] cabinet = [("district", name.District), ("cabinet", name.Cabinet)];
            scrape.Add(Prefix + "lacking_events", "Events that it lacks, and may yet get.", events.Lacking, cabinet);
            scrape.Add(Prefix + "lost_spans", "Gaps in the cabinet's events that are gone for good.", events.Lost.Count, cabinet);
        }
    }
}
