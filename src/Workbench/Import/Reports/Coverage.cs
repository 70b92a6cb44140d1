using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Networks;

namespace Kerbside.Workbench.Import.Reports;

/// <summary>Notices a streets file that is of too small an area, or of another one.</summary>
internal static class Coverage
{
    /// <summary>Empty unless most of the bays that were looked for have no street.</summary>
    public static IEnumerable<string> Warn(Inventory inventory, double reachMetres)
    {
        string outOfReach = Snapper.OutOfReach(reachMetres);
        BayRow[] uncovered = [.. inventory.Bays.SetAsideRows.Where(row => row.SetAsideReason == outOfReach)];
        BayRow[] sought = [.. inventory.Bays.UsableRows, .. uncovered];
        if (2 * uncovered.Length <= sought.Length)
            return [];

        string warning =
            $"Warning: the streets in {inventory.Streets.Path} do not cover most of the bays: "
            + $"no street is within {reachMetres} m of {uncovered.Length} of {sought.Length}.";
        return inventory.Projection.IsFromDegrees ? [warning, .. StreetsQuery.Lines(sought, inventory.Projection)] : [warning];
    }
}
