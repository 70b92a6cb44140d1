using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Centrelines;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Networks;

/// <summary>Finds each bay's nearest block, and sets aside the bays that have none to use.</summary>
internal sealed class Snapper(BlockIndex index, double reachMetres)
{
    /// <summary>Why a row with no street in reach is set aside.</summary>
    public static string OutOfReach(double reachMetres) => $"no street within {reachMetres} m (--reach changes that)";

    /// <summary>Null if none is in reach.</summary>
    public Block? FindNearestBlock(Coordinate position) =>
        FindNearest(position, onlyComponent: null) is { } nearest ? index.Blocks[nearest.Block] : null;

    /// <summary>Places the rows that it can, and gives the others their reason.</summary>
    public List<PlacedBay> Snap(IReadOnlyList<BayRow> rows, ProgressLine progress)
    {
        List<PlacedBay> placed = [];
        foreach (BayRow row in rows)
        {
            PlacedBay? bay = PlaceOnNearestBlock(row, onlyComponent: null);
            if (bay is null)
                row.SetAside(OutOfReach(reachMetres));
            else
                placed.Add(bay);
            progress.Advance();
        }

        int mainComponent = FindMainComponent(placed);
        return placed.ConvertAll(bay => MoveToComponent(bay, mainComponent));
    }

    /// <summary>The bays on the connected streets that have most of them. The others are set aside.</summary>
    public List<PlacedBay> KeepConnected(List<PlacedBay> bays)
    {
        int mainComponent = FindMainComponent(bays);
        List<PlacedBay> connected = [];
        foreach (PlacedBay bay in bays)
        {
            if (ComponentOf(bay) == mainComponent)
                connected.Add(bay);
            else
                bay.Row.SetAside("its street is not connected to the district's");
        }

        return connected;
    }

    private int ComponentOf(PlacedBay bay) => index.Blocks[bay.Block].Component;

    private int FindMainComponent(List<PlacedBay> bays)
    {
        if (bays.Count == 0)
            return 0;
        return bays.CountBy(ComponentOf).MaxBy(component => component.Value).Key;
    }

    /// <summary>A stray scrap of street must not capture a bay, so the main component wins wherever it is in reach.</summary>
    private PlacedBay MoveToComponent(PlacedBay bay, int mainComponent)
    {
        if (ComponentOf(bay) == mainComponent)
            return bay;
        return PlaceOnNearestBlock(bay.Row, mainComponent) ?? bay;
    }

    private PlacedBay? PlaceOnNearestBlock(BayRow row, int? onlyComponent)
    {
        if (FindNearest(row.Position!, onlyComponent) is not (int block, double metres))
            return null;

        row.SnapMetres = metres;
        return new PlacedBay(row, block, index.Blocks[block].SlotNear(row.Position!));
    }

    private (int Block, double Metres)? FindNearest(Coordinate position, int? onlyComponent)
    {
        double nearestMetres = double.PositiveInfinity;
        int nearestBlock = 0;
        foreach (BlockSegment candidate in index.Around(position, reachMetres))
        {
            if (onlyComponent is not null && index.Blocks[candidate.Block].Component != onlyComponent)
                continue;

            // At a junction several blocks are equally near. The first wins, in whatever order the index gives them.
            double metres = candidate.Segment.Distance(position);
            if (metres < nearestMetres || (metres == nearestMetres && candidate.Block < nearestBlock))
            {
                nearestMetres = metres;
                nearestBlock = candidate.Block;
            }
        }

        return nearestMetres > reachMetres ? null : (nearestBlock, nearestMetres);
    }
}
