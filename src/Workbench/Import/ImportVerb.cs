using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Previews;
using Kerbside.Workbench.Import.Reports;
using Kerbside.Workbench.Import.Streets;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import;

/// <summary>
/// <c>kerbside import</c>: reads a city's two files, makes districts of them, and accounts for every row. It writes nothing until
/// every district is known to be sound.
/// </summary>
internal static class ImportVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "import",
            "Make districts from a city's streets and bays.",
            "--streets examples/streets.geojson --bays examples/bays.csv --out town.json"
        );
        var options = new ImportOptions(verb);
        return verb.Does(terminal => Run(options, terminal));
    }

    private static void Run(ImportOptions options, Terminal terminal)
    {
        if (options.StreetsPath is not { } streetsPath)
            throw TellHowToGetStreets(options, terminal);

        var target = ImportTarget.Open(options.OutPath, mustSplit: options.HasDistrictSize);
        ImportPlan plan = options.PlanFor(target);
        terminal.Remark($"Reading {streetsPath} and {options.BaysPath}");
        Inventory inventory = ReadInventory(streetsPath, options, plan);

        List<District> districts = Importer.Run(inventory, plan, terminal);
        var report = ImportReport.Of(inventory, districts, plan);
        if (districts.Count == 0)
            throw NothingPlaced(report, inventory);

        if (options.PreviewPath is not null)
            terminal.Save(options.PreviewPath, PreviewPage.Of(inventory, districts));
        target.Write(districts, report, inventory.Bays.RowNoun);
        DistrictAdvice.Give(DistrictLoader.From(districts[0]).District, target.PathOf(districts[0]), terminal);

        if (options.WantsJson)
        {
            terminal.SayJson(report, ReportContext.Default.ImportReport);
            return;
        }

        foreach (string line in ReportText.Lines(report, inventory))
            terminal.Say(line);
        ListFiles(target, districts, report, terminal);
    }

    private static Inventory ReadInventory(string streetsPath, ImportOptions options, ImportPlan plan)
    {
        CoordinateOptions coordinates = options.Coordinates;
        var streets = StreetsFile.Read(streetsPath, options.StreetColumns);
        IEnumerable<string> earlierIds = plan.Earlier.SelectMany(district => district.Bays).Select(bay => bay.Id);
        var bays = BaysFile.Read(options.BaysPath, options.BayColumns, wantsDegrees: coordinates.AreDegrees, earlierIds);
        var inventory = Inventory.Project(streets, bays, coordinates);
        AreaFilter.Apply(bays, inventory.Projection, options.Around, options.RadiusMetres);
        return inventory;
    }

    /// <summary>Gives the error to end with, since no district is made.</summary>
    private static InputException TellHowToGetStreets(ImportOptions options, Terminal terminal)
    {
        var bays = BaysFile.Read(options.BaysPath, options.BayColumns);
        Coordinate middle = BayPositions.Settle(bays, options.Coordinates);
        CoordinateChecks.RequireBaysInDegrees(bays.Path, middle);
        var projection = new LocalProjection(middle);
        BayPositions.Move(bays, projection.ToMetres);
        AreaFilter.Apply(bays, projection, options.Around, options.RadiusMetres);

        Action<string> tell = options.WantsJson ? terminal.Remark : terminal.Say;
        foreach (string line in StreetsQuery.Lines(bays.UsableRows, projection))
            tell(line);
        return new InputException("--streets is missing, so nothing was written");
    }

    private static InputException NothingPlaced(ImportReport report, Inventory inventory)
    {
        List<string> lines = [.. ReportText.Lines(report, inventory).Select(Terminal.Plain)];
        lines.Add($"{inventory.Bays.Path}: no bay could be placed, so nothing was written");
        return new InputException(string.Join('\n', lines));
    }

    private static void ListFiles(ImportTarget target, List<District> districts, ImportReport report, Terminal terminal)
    {
        foreach (District district in districts)
        {
            string bays = Wording.Count(district.Bays.Count, "bay");
            terminal.Say($"Wrote {target.PathOf(district)}: {bays}, {Wording.Count(district.Segments.Count, "cabinet")}.");
        }
        if (report.SetAside.Count > 0)
            terminal.Say($"Wrote {target.SetAsidePath}: every row that was set aside, with its reason.");

        IEnumerable<string> writtenIds = districts.Select(district => district.Id);
        foreach (District emptied in target.Earlier.ExceptBy(writtenIds, district => district.Id))
        {
            string path = target.PathOf(emptied);
            terminal.Say($"Left {path} as it was: none of its bays remain, so delete it once its cabinets are retired.");
        }
    }
}
