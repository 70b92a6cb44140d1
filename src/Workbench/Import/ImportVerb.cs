using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Inventories;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace Kerbside.Workbench.Import;

internal static class ImportVerb
{
    private const int DefaultSize = 2000;

    public static Verb Create()
    {
        var verb = new Verb(
            "import",
            "Make districts from a city's streets and bays.",
            "--streets examples/streets.geojson --bays examples/bays.csv --out town.json"
        );
        Func<string> streetsPath = verb.Required("--streets", "FILE", "GeoJSON, CSV with WKT, or OpenStreetMap XML.");
        Func<string> baysPath = verb.Required("--bays", "FILE", "CSV, GeoJSON, or a JSON array of records.");
        Func<string> outPath = verb.Required(
            "--out",
            "FILE|FOLDER",
            "A district file, or a folder to split a city into. Districts already there keep their cabinets, seed and tariff."
        );
        Func<long?> size = verb.Whole(
            "--size",
            "BAYS",
            $"The most bays in a district of a folder; {DefaultSize} by default.",
            1,
            100_000
        );
        Func<string?> around = verb.Text("--around", "LAT,LON", "Take only the bays near here.");
        Func<double?> radius = verb.Number("--radius", "METRES", "How near.", 1, 1_000_000);
        Func<double?> reach = verb.Number(
            "--reach",
            "METRES",
            "How far a bay may lie from a centreline; 50 by default.",
            1,
            1000
        );
        Func<string?> id = verb.Text("--id", "ID", "A new district's id; by default, the name of --out.");
        Func<string?> currency = verb.Text("--currency", "CODE", "A new district's currency; AUD by default.");
        Func<string?> idColumn = verb.Text("--id-column", "NAME", "The bays' ids.");
        Func<string?> latColumn = verb.Text("--lat-column", "NAME", "The bays' latitude, or y.");
        Func<string?> lonColumn = verb.Text("--lon-column", "NAME", "The bays' longitude, or x.");
        Func<string?> positionColumn = verb.Text("--position-column", "NAME", "The bays' \"(lat, lon)\" or WKT.");
        Func<string?> streetColumn = verb.Text("--street-column", "NAME", "The streets' WKT.");
        Func<bool> swapBays = verb.Flag("--swap-bays", "The bays' latitude and longitude are the wrong way round.");
        Func<bool> swapStreets = verb.Flag("--swap-streets", "The streets' are.");
        Func<string?> projected = verb.Choice(
            "--projected",
            "Both files are on one projected grid, in this unit.",
            "metres",
            "feet"
        );
        Func<string?> preview = verb.Text("--preview", "FILE.html", "Also draw the result on a map.");
        Func<bool> json = verb.Flag("--json", "Print the report as JSON.");
        return verb.Does(terminal =>
        {
            var axes = new Axes(
                swapBays(),
                swapStreets(),
                projected() switch
                {
                    null => null,
                    "feet" => 0.3048,
                    _ => 1,
                }
            );
            var target = new ImportTarget(outPath(), isFolder: size() is not null && !Path.HasExtension(outPath()));
            if (size() is not null && !target.IsFolder)
                throw new InputException("--size splits a city, so --out must be a folder");
            terminal.Remark($"Reading {streetsPath()} and {baysPath()}");
            var streets = StreetsFile.Read(streetsPath(), streetColumn());
            var bays = BaysFile.Read(
                baysPath(),
                new BayColumns(idColumn(), latColumn(), lonColumn(), positionColumn()),
                projected() is null
            );
            var inventory = Inventory.Lay(streets, bays, axes);
            KeepAround(inventory, around(), radius());

            var tariff = new Tariff(currency()?.ToUpperInvariant() ?? "AUD", new Rate(200), new Rate(900), new Rate(5), 1.2);
            var plan = new ImportPlan(
                id() ?? target.Stem,
                tariff,
                target.Earlier,
                target.IsFolder ? (int)(size() ?? DefaultSize) : null
            );
            List<District> districts = Importer.Run(inventory, plan with { ReachMetres = reach() ?? plan.ReachMetres }, terminal);
            var report = new ImportReport(streets, bays, districts, target.Earlier);
            if (districts.Count == 0)
            {
                throw new InputException(
                    string.Join(
                        '\n',
                        report
                            .Lines()
                            .Select(Terminal.Plain)
                            .Append($"{bays.Path}: no bay could be placed, so nothing was written")
                    )
                );
            }

            if (preview() is { } page)
                terminal.Save(page, Preview.Page(districts, inventory));
            Write(districts, target, report, json() ? terminal with { Out = TextWriter.Null } : terminal);
            if (json())
                terminal.Say(report.ToJson());
        });
    }

    private static void KeepAround(Inventory inventory, string? around, double? radius)
    {
        if (around is null && radius is null)
            return;
        if (around?.Split(',') is not [var lat, var lon] || radius is null)
            throw new InputException("give both --around LAT,LON and --radius METRES");
        if (inventory.Plane.ToDegrees(new(0, 0)) is not null && Math.Abs(Verb.ParseNumber("--around", lat, -1e8, 1e8)) > 90)
            throw new InputException($"--around: {lat} is no latitude; give LAT,LON in that order");
        Coordinate centre = inventory.Plane.ToMetres(
            new(Verb.ParseNumber("--around", lon, -1e8, 1e8), Verb.ParseNumber("--around", lat, -1e8, 1e8))
        );
        foreach (BayRow row in inventory.Bays.Usable.Where(row => row.At!.Distance(centre) > radius))
            row.Reason = $"more than {radius} m from --around";
    }

    private static void Write(List<District> districts, ImportTarget target, ImportReport report, Terminal terminal)
    {
        bool writesList = report.HasSetAside || File.Exists(target.SetAsidePath);
        TextFile.WriteAll([
            .. districts.Select(district => new FileContent(target.PathOf(district), DistrictJson.Write(district))),
            .. writesList ? [new(target.SetAsidePath, report.SetAsideCsv())] : Array.Empty<FileContent>(),
        ]);
        foreach (string line in report.Lines())
            terminal.Say(line);
        foreach (District district in districts)
            terminal.Say($"Wrote {target.PathOf(district)}: {district.Bays.Count} bays, {district.Segments.Count} cabinets.");
        if (report.HasSetAside)
            terminal.Say($"Wrote {target.SetAsidePath}: every row that was set aside, with its reason.");
        foreach (District emptied in target.Earlier.Where(old => !districts.Exists(district => district.Id == old.Id)))
        {
            terminal.Say(
                $"Left {target.PathOf(emptied)} as it was: none of its bays remain, so delete it once its cabinets are retired."
            );
        }
    }
}
