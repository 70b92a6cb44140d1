using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace Kerbside.Workbench.Import.Building;

/// <summary>A street from one junction to the next. Bays snap to its evenly spaced slots; the first and last are the junctions.</summary>
/// <param name="From">The node at its start.</param>
/// <param name="To">The node at its end.</param>
/// <param name="Line">Its course, in metres.</param>
/// <param name="Piece">Equal for blocks that are connected.</param>
internal sealed record Block(int From, int To, LineString Line, int Piece)
{
    private const double LeastSpacingMetres = 6.5;

    public int LastSlot { get; } = Math.Max(1, (int)(Line.Length / LeastSpacingMetres));

    public double Spacing => Line.Length / LastSlot;

    public static List<Block> Between(Noding streets)
    {
        Pieces pieces = streets.FindPieces();
        ILookup<int, int> stretchesAt = streets
            .Stretches.SelectMany((stretch, i) => new[] { (Node: stretch.From, Stretch: i), (Node: stretch.To, Stretch: i) })
            .ToLookup(end => end.Node, end => end.Stretch);
        bool[] isWalked = new bool[streets.Stretches.Count];
        List<Block> blocks = [];

        // Junctions first. What is left after them is rings, which may start anywhere.
        foreach (IGrouping<int, int> start in stretchesAt.OrderBy(node => node.Count() == 2))
        {
            foreach (int first in start.Where(stretch => !isWalked[stretch]))
            {
                List<int> nodes = [start.Key];
                for (int stretch = first; stretch >= 0; stretch = Onward(nodes[^1]))
                {
                    isWalked[stretch] = true;
                    nodes.Add(streets.Stretches[stretch].From + streets.Stretches[stretch].To - nodes[^1]);
                }

                blocks.Add(
                    new Block(
                        start.Key,
                        nodes[^1],
                        new LineString([.. nodes.Select(node => streets.Nodes[node])]),
                        pieces.Of(start.Key)
                    )
                );
            }
        }

        return blocks;

        int Onward(int node) =>
            stretchesAt[node].Count() == 2 ? stretchesAt[node].FirstOrDefault(stretch => !isWalked[stretch], -1) : -1;
    }

    public int SlotNear(Coordinate at) => (int)Math.Round(new LengthIndexedLine(Line).Project(at) / Spacing);

    public Coordinate PositionOf(int slot) => new LengthIndexedLine(Line).ExtractPoint(slot * Spacing);
}
