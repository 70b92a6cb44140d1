using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Events;
using Kerbside.Workbench.Fleet.Exports;

namespace Kerbside.Workbench.Fleet;

internal static class CollectVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "collect",
            "Store a city's events, each once, until Ctrl-C. Without a broker, only export what is stored.",
            "--store events.db --profile fleet/viewer/profile.toml"
        );
        Func<string> store = verb.Required("--store", "FILE", "The SQLite archive. Collecting resumes where it stopped.");
        var broker = new BrokerOptions(verb);
        Func<double?> seconds = verb.Number("--seconds", "N", "Stop collecting after this long.", 0.1, 1_000_000);
        Func<string?> csv = verb.Text("--csv", "FILE", "Export the stays that have ended, for replay.");
        Func<string?> cds = verb.Text("--cds", "FILE", "Export the events as a CDS 1.1 response.");
        return verb.Does(
            async (terminal, cancel) =>
            {
                if (!broker.AreGiven && (csv() ?? cds()) is null)
                    throw new InputException("give --broker or --profile to collect, or --csv or --cds to export");
                if (!broker.AreGiven && !File.Exists(store()))
                    throw new InputException($"{store()}: no such file");
                FleetAccess access = broker.Read(needsBroker: broker.AreGiven);
                using var archive = new EventArchive(store());
                if (broker.AreGiven)
                {
                    using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
                    stop.CancelAfter(seconds() is { } length ? TimeSpan.FromSeconds(length) : Timeout.InfiniteTimeSpan);
                    var collector = new Collector(archive);
                    await collector.RunAsync(access, terminal, stop.Token);
                    terminal.Say(
                        $"Stored {collector.Stored} events; {collector.Repeats} were repeats, and {collector.Refused} were refused."
                    );
                }

                if (csv() is { } table)
                    terminal.Save(table, archive.StaysCsv(access.DistrictId));
                if (cds() is { } response)
                    terminal.Save(response, Json.Write(EventsResponse(archive.Events(access.DistrictId), access.File)) + "\n");
                return 0;
            }
        );
    }

    private static JsonObject EventsResponse(JsonArray events, DistrictFile? file) =>
        CdsResponse.Around(
            new JsonObject { ["events"] = events },
            file?.District.Tariff.Currency ?? events.LastOrDefault().Field("custom_attributes").Field("currency").Text() ?? "XXX",
            file?.Zone ?? TimeZoneInfo.Utc,
            events.LastOrDefault().Field("event_time").Whole() ?? 0
        );
}
