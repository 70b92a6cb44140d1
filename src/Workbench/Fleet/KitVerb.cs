using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Kits;
using Kerbside.Workbench.Fleet.Plans;

namespace Kerbside.Workbench.Fleet;

internal sealed class KitVerb(Verb verb)
{
    private readonly Func<string> _districtPath = verb.Argument("DISTRICT", "The district file.");
    private readonly Func<string> _folder = verb.Required("--out", "DIR", "The folder for the pages.");
    private readonly WiringOptions _wiring = new(verb);

    public static Verb Create()
    {
        var verb = new Verb(
            "kit",
            "Write a page to print for each cabinet: its map, parts, terminals and stickers. Give provision the same flags.",
            "examples/old-town.json --out kit --sensor vl53l0x"
        );
        return verb.Does(new KitVerb(verb).Run);
    }

    private void Run(Terminal terminal)
    {
        DistrictFile file = DistrictLoader.Load(_districtPath());
        WiringChoice wiring = _wiring.Read(file);
        CabinetPlan[] plans = [.. file.District.Segments.Select(segment => wiring.PlanOf(file, segment.Cabinet))];

        var pages = new CabinetPages(file);
        string index = Path.Combine(_folder(), KitIndex.FileName);
        List<FileContent> files = [new FileContent(index, KitIndex.Write(file, plans))];
        foreach (CabinetPlan plan in plans)
            files.Add(new FileContent(Path.Combine(_folder(), KitIndex.PathOf(plan)), pages.Write(plan)));
        TextFile.WriteAll(files);

        terminal.Say($"Wrote {index}, and {Wording.Count(plans.Length, "cabinet's page", "cabinets' pages")}.");
        if (file.District.DriverPage is null)
            terminal.Remark($"kerbside: warning: {Stickers.NoDriverPage}");
    }
}
