using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Exports;

namespace Kerbside.Workbench.Fleet;

internal static class ExportVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "export",
            "Write a district's spaces, zones and current rates. Without a broker, the rates are those of empty streets.",
            "examples/old-town.json --cds curbs.json --geojson curbs.geojson"
        );
        Func<string> path = verb.Argument("DISTRICT", "The district file.");
        Func<string?> cds = verb.Text("--cds", "FILE", "Write Curb Data Specification 1.1. With neither option, it is printed.");
        Func<string?> geoJson = verb.Text("--geojson", "FILE", "Write GeoJSON.");
        var broker = new BrokerOptions(verb, hasDistrict: false);
        return verb.Does(
            async (terminal, _) =>
            {
                (var file, DateTimeOffset now) = (DistrictLoader.Load(path()), TimeProvider.System.GetUtcNow());
                await using DistrictWatch? watch = broker.AreGiven
                    ? await DistrictWatch.OpenAsync(new FleetAccess(broker.Read().Broker, file.District.Id, file))
                    : null;
                var export = new CurbExport(file, path(), watch?.Posted() ?? OnEmptyStreets(file, now), now);
                if (cds() is { } curbs)
                    terminal.Save(curbs, Json.Write(export.Cds()) + "\n");
                if (geoJson() is { } features)
                    terminal.Save(features, Json.Write(export.GeoJson()) + "\n");
                if ((cds() ?? geoJson()) is null)
                    terminal.Say(export.Cds());
                return 0;
            }
        );
    }

    private static PostedBay[] OnEmptyStreets(DistrictFile file, DateTimeOffset now)
    {
        (var pricer, var local) = (new Pricer(file.District), new LocalLayer(file.District));
        local.SetTime(file.LocalTime(now), TimeSpan.Zero);
        return
        [
            .. file.District.Bays.Select(
                (bay, i) => new PostedBay(bay.Id, BayState.Free, local.Post(i, pricer.StepsOf(i))?.MinorUnits)
            ),
        ];
    }
}
