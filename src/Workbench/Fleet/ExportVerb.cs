using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Exports;
using Kerbside.Workbench.Fleet.Exports.Formats;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet;

internal sealed class ExportVerb(Verb verb)
{
    private readonly Func<string> _districtPath = verb.Argument("DISTRICT", "The district file.");
    private readonly Func<string?> _cdsPath = verb.Text(
        "--cds",
        "FILE",
        "Write Curb Data Specification 1.1. With neither option, it is printed."
    );

    private readonly Func<string?> _geoJsonPath = verb.Text("--geojson", "FILE", "Write GeoJSON.");
    private readonly BrokerOptions _broker = new(verb, hasDistrict: false);

    public static Verb Create()
    {
        var verb = new Verb(
            "export",
            "Write a district's spaces, zones and current rates. Without a broker, the rates are those of empty streets.",
            "examples/old-town.json --cds curbs.json --geojson curbs.geojson"
        );
        return verb.Does(new ExportVerb(verb).RunAsync);
    }

    private static PostedBay[] PriceEmptyStreets(DistrictFile file, DateTimeOffset now)
    {
        var pricer = new Pricer(file.District);
        var local = new LocalLayer(file.District);
        local.SetTime(file.LocalTime(now), TimeSpan.Zero);

        var posted = new PostedBay[file.District.Bays.Count];
        for (int bay = 0; bay < posted.Length; bay++)
        {
            int? price = local.Post(bay, pricer.StepsOf(bay))?.MinorUnits;
            posted[bay] = new PostedBay(file.District.Bays[bay].Id, BayState.Free, price);
        }

        return posted;
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        DistrictFile file = DistrictLoader.Load(_districtPath());
        DateTimeOffset now = TimeProvider.System.GetUtcNow();
        PostedBay[] posted = _broker.AreGiven ? await ReadPostedAsync(file) : PriceEmptyStreets(file, now);
        var export = new CurbExport(file, _districtPath(), posted, now);

        if (_cdsPath() is { } cdsPath)
            terminal.SaveJson(cdsPath, export.Cds(), ExportJson.Default.CurbsResponse);
        if (_geoJsonPath() is { } geoJsonPath)
            terminal.SaveJson(geoJsonPath, export.GeoJson(), ExportJson.Default.GeoJsonFeatures);
        if (_cdsPath() is null && _geoJsonPath() is null)
            terminal.SayJson(export.Cds(), ExportJson.Default.CurbsResponse);

        return 0;
    }

    private async Task<PostedBay[]> ReadPostedAsync(DistrictFile file)
    {
        var access = new FleetAccess(_broker.Read().Broker, file.District.Id, file);
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(access);
        return watch.Posted();
    }
}
