using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Projections;

namespace Kerbside.Workbench.Import.Building;

/// <summary>What to make of an inventory.</summary>
/// <param name="Id">The district's id, or the stem of the districts' ids.</param>
/// <param name="Tariff">For districts that are new.</param>
/// <param name="Earlier">Districts of an earlier import, whose ids, cabinets, seed and tariff are kept.</param>
/// <param name="SplitAt">The most bays in a district; null to make just one.</param>
/// <param name="ReachMetres">How far a bay may lie from its street's centreline.</param>
internal sealed record ImportPlan(
    string Id,
    Tariff Tariff,
    IReadOnlyList<District> Earlier,
    int? SplitAt = null,
    double ReachMetres = 50
);

/// <summary>Makes districts of an inventory. Every row that is not in one of them is left with its reason.</summary>
internal static class Importer
{
    public static List<District> Run(Inventory inventory, ImportPlan plan, Terminal terminal)
    {
        List<Block> blocks = Block.Between(new Noding(inventory.Lines));
        var snapper = new Snapper(blocks, plan.ReachMetres);
        BayRow[] rows = [.. inventory.Bays.Usable];
        terminal.Remark($"Snapping {rows.Length} bays to {blocks.Count} street segments");
        List<Placed> placed = snapper.Snap(rows, new ProgressLine(terminal, "Snapping", rows.Length).Advance);
        if (plan.SplitAt is null)
            placed = OnMainPiece(placed);

        var network = new Network(blocks, placed);
        var grouping = new Grouping(network, plan.Earlier, plan.SplitAt ?? int.MaxValue);
        List<Cluster> cabinets = grouping.Cabinets(placed);
        List<Cluster> districts =
            plan.SplitAt is not null ? grouping.Districts(cabinets)
            : placed.Count > 0 ? [new Cluster(plan.Earlier.Count > 0 ? plan.Earlier[0].Id : plan.Id, placed)]
            : [];
        districts = [.. districts.OrderByDescending(district => district.Bays.Count)];
        Cluster.NameNew(districts, $"{plan.Id}-", plan.Earlier.Select(district => district.Id));
        terminal.Remark($"Laying out {districts.Count} district(s)");
        var cabinetOf = cabinets.SelectMany(cabinet => cabinet.Bays.Select(bay => (bay.Row, cabinet))).ToDictionary();
        return districts.ConvertAll(district =>
            Build(
                district.Name!,
                [.. OnMainPiece(district.Bays).OrderBy(bay => bay.Row.Number)],
                cabinetOf,
                network,
                inventory.Plane,
                plan
            )
        );

        List<Placed> OnMainPiece(List<Placed> bays)
        {
            int main = snapper.MainPiece(bays);
            foreach (Placed stranded in bays.Where(bay => blocks[bay.Block].Piece != main))
                stranded.Row.Reason = "its street is not connected to the district's";
            return bays.FindAll(bay => bay.Row.Reason is null);
        }
    }

    private static District Build(
        string id,
        Placed[] bays,
        Dictionary<BayRow, Cluster> cabinetOf,
        Network network,
        LocalProjection plane,
        ImportPlan plan
    )
    {
        District? before = plan.Earlier.FirstOrDefault(district => district.Id == id);
        Cluster.NameNew(bays.Select(bay => cabinetOf[bay.Row]), "c", before?.Segments.Select(segment => segment.Cabinet) ?? []);
        List<Link> links = network.StreetsFor([.. bays.Select(network.PointOf).Distinct().Order()]);
        int[] points = [.. links.SelectMany(link => new[] { link.From, link.To }).Distinct().Order()];
        var names = points.Index().ToDictionary(point => point.Item, point => $"p{point.Index + 1}");
        try
        {
            return new District(
                id,
                before?.Seed ?? XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(id)),
                before?.Tariff ?? plan.Tariff,
                before?.Pricing ?? new PricingSettings(),
                from point in points
                let at = plane.ToDegrees(network.Positions[point])
                select new Point(names[point], at?.X, at?.Y),
                links
                    .OrderBy(link => (link.From, link.To))
                    .Select(link => new Street(
                        names[link.From],
                        names[link.To],
                        new Metres(Math.Max(0.01, Math.Round(link.Metres, 2)))
                    )),
                bays.Select(bay => new Bay(
                    bay.Row.Id,
                    names[network.PointOf(bay)],
                    cabinetOf[bay.Row].Name!,
                    before?.FindBay(bay.Row.Id) is { } kept ? before.Bays[kept].FixedRate : null
                ))
            );
        }
        catch (DistrictException error)
        {
            throw new InputException($"district '{id}' would not be valid: {error.Message}");
        }
    }
}
