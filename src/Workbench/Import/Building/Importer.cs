using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Centrelines;
using Kerbside.Workbench.Import.Grouping;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Kerbs;
using Kerbside.Workbench.Import.Naming;
using Kerbside.Workbench.Import.Networks;

namespace Kerbside.Workbench.Import.Building;

/// <summary>
/// Makes districts of an inventory: it traces blocks, divides rows into bays, snaps and groups those, and gives each group its
/// streets. Every row that is in no district is set aside with its reason. The same input always gives the same districts.
/// </summary>
internal static class Importer
{
    /// <summary>The districts, largest first; none if no bay could be placed.</summary>
    /// <exception cref="InputException">A district would not be valid.</exception>
    public static List<District> Run(Inventory inventory, ImportPlan plan, Terminal terminal)
    {
        List<Block> blocks = BlockTracer.Trace(new CentrelineGraph(inventory.Lines));
        var index = new BlockIndex(blocks);
        var snapper = new Snapper(index, plan.ReachMetres);
        new KerbDivider(snapper, plan.BayMetres).Divide(inventory.Bays);
        BayRow[] rows = [.. inventory.Bays.UsableRows];
        terminal.Remark($"Snapping {Wording.Count(rows.Length, "bay")} to {Wording.Count(blocks.Count, "street segment")}");
        List<PlacedBay> bays = snapper.Snap(rows, new ProgressLine(terminal, "Snapping", rows.Length));

        bool makesOneDistrict = plan.DistrictSize is null;
        if (makesOneDistrict)
            bays = snapper.KeepConnected(bays);

        var network = new Network(blocks, bays);
        var grouper = new BayGrouper(network, plan.Earlier, plan.DistrictSize ?? int.MaxValue, plan.Cabinets);
        List<Cluster> cabinets = grouper.GroupIntoCabinets(bays);
        List<Cluster> groups = makesOneDistrict ? GroupAsOne(bays, plan) : grouper.GroupIntoDistricts(cabinets);
        List<Cluster> largestFirst = [.. groups.OrderByDescending(group => group.Bays.Count)];
        Cluster.NumberNew(largestFirst, $"{plan.Id}-", plan.Earlier.Select(district => district.Id));

        terminal.Remark($"Laying out {Wording.Count(largestFirst.Count, "district")}");
        var namer = new StreetNamer(inventory, index, bays);
        var builder = new DistrictBuilder(network, inventory.Projection, namer, plan, cabinets);
        List<District> districts = [];
        foreach (Cluster group in largestFirst)
        {
            List<PlacedBay> connected = snapper.KeepConnected(group.Bays);
            districts.Add(builder.Build(group.Id!, connected));
        }

        return districts;
    }

    private static List<Cluster> GroupAsOne(List<PlacedBay> bays, ImportPlan plan)
    {
        if (bays.Count == 0)
            return [];

        string id = plan.Earlier.Count > 0 ? plan.Earlier[0].Id : plan.Id;
        return [new Cluster(id, bays)];
    }
}
