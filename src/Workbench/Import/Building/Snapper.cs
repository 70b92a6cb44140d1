using Kerbside.Workbench.Import.Inventories;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Kerbside.Workbench.Import.Building;

/// <summary>A bay that has found its street.</summary>
internal sealed record Placed(BayRow Row, int Block, int Slot);

/// <summary>Finds each bay's nearest block.</summary>
internal sealed class Snapper
{
    private readonly List<Block> _blocks;
    private readonly double _reachMetres;
    private readonly STRtree<(int Block, LineSegment Line)> _index = new();

    public Snapper(List<Block> blocks, double reachMetres)
    {
        (_blocks, _reachMetres) = (blocks, reachMetres);
        for (int block = 0; block < blocks.Count; block++)
        {
            Coordinate[] course = blocks[block].Line.Coordinates;
            foreach ((Coordinate from, Coordinate to) in course.Zip(course.Skip(1)))
                _index.Insert(new Envelope(from, to), (block, new LineSegment(from, to)));
        }
    }

    /// <summary>Places the rows that it can, and gives the others their reason.</summary>
    /// <remarks>A stray scrap of street must not capture a bay, so the piece with the most bays wins wherever it is in reach.</remarks>
    public List<Placed> Snap(IReadOnlyList<BayRow> rows, Action advance)
    {
        List<Placed> placed = [];
        foreach (BayRow row in rows)
        {
            if (Nearest(row, null) is { } found)
                placed.Add(found);
            else
                row.Reason = $"no street within {_reachMetres} m (--reach changes that)";
            advance();
        }

        int main = MainPiece(placed);
        return placed.ConvertAll(bay => _blocks[bay.Block].Piece == main ? bay : Nearest(bay.Row, main) ?? bay);
    }

    public int MainPiece(IEnumerable<Placed> bays) =>
        bays.CountBy(bay => _blocks[bay.Block].Piece).DefaultIfEmpty().MaxBy(piece => piece.Value).Key;

    private Placed? Nearest(BayRow row, int? piece)
    {
        var around = new Envelope(row.At!);
        around.ExpandBy(_reachMetres);
        (double metres, int block) = _index
            .Query(around)
            .Where(stretch => piece is null || _blocks[stretch.Block].Piece == piece)
            .Select(stretch => (stretch.Line.Distance(row.At), stretch.Block))
            .DefaultIfEmpty((double.PositiveInfinity, -1))
            .Min();
        return metres <= _reachMetres ? new Placed(row, block, _blocks[block].SlotNear(row.At!)) : null;
    }
}
