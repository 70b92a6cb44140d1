using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Previews;
using Kerbside.Workbench.Import.Reports;
using Kerbside.Workbench.Import.Streets;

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
        CoordinateOptions coordinates = options.Coordinates;
        var target = ImportTarget.Open(options.OutPath, mustSplit: options.HasDistrictSize);
        terminal.Remark($"Reading {options.StreetsPath} and {options.BaysPath}");
        Inventory inventory = ReadInventory(options, coordinates);

        List<District> districts = Importer.Run(inventory, options.PlanFor(target), terminal);
        var report = ImportReport.Of(inventory, districts, target.Earlier);
        if (districts.Count == 0)
            throw NothingPlaced(report, inventory);

        if (options.PreviewPath is not null)
            terminal.Save(options.PreviewPath, PreviewPage.Of(inventory, districts));
        target.Write(districts, report, inventory.Bays.RowNoun);

        if (options.WantsJson)
        {
            terminal.SayJson(report, ReportContext.Default.ImportReport);
            return;
        }

        foreach (string line in ReportText.Lines(report, inventory))
            terminal.Say(line);
        ListFiles(target, districts, report, terminal);
    }

    private static Inventory ReadInventory(ImportOptions options, CoordinateOptions coordinates)
    {
        var streets = StreetsFile.Read(options.StreetsPath, options.StreetColumns);
        var bays = BaysFile.Read(options.BaysPath, options.BayColumns, wantsDegrees: coordinates.AreDegrees);
        var inventory = Inventory.Project(streets, bays, coordinates);
        AreaFilter.Apply(inventory, options.Around, options.RadiusMetres);
        return inventory;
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
