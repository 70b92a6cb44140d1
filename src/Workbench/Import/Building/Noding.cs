using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Kerbside.Workbench.Import.Building;

/// <summary>Joins centrelines into one graph of straight stretches.</summary>
/// <remarks>
/// Lines meet where they share a vertex, or where a loose end nearly touches another line. Lines that only cross are a
/// bridge, unless nothing else connects them: then the file just has no vertices at its junctions.
/// </remarks>
internal sealed class Noding
{
    private const double SameVertexMetres = 0.05;
    private const double TouchMetres = 2;

    private readonly Dictionary<(long X, long Y), int> _nodeAt = [];

    public Noding(IEnumerable<Coordinate[]> lines)
    {
        foreach (int[] nodes in lines.Select(line => line.Select(NodeAt).ToArray()))
            Stretches.AddRange(nodes.Zip(nodes.Skip(1)));
        Tidy();
        JoinNearMisses();
        Tidy();
    }

    public List<Coordinate> Nodes { get; } = [];

    public List<(int From, int To)> Stretches { get; private set; } = [];

    public Pieces FindPieces()
    {
        var pieces = new Pieces(Nodes.Count);
        Stretches.ForEach(stretch => pieces.Join(stretch.From, stretch.To));
        return pieces;
    }

    private void Tidy() =>
        Stretches = [.. Stretches.Where(s => s.From != s.To).DistinctBy(s => (Math.Min(s.From, s.To), Math.Max(s.From, s.To)))];

    private int NodeAt(Coordinate at)
    {
        (long, long) cell = ((long)Math.Round(at.X / SameVertexMetres), (long)Math.Round(at.Y / SameVertexMetres));
        if (_nodeAt.TryAdd(cell, Nodes.Count))
            Nodes.Add(at);
        return _nodeAt[cell];
    }

    private LineSegment Line(int stretch) => new(Nodes[Stretches[stretch].From], Nodes[Stretches[stretch].To]);

    private void JoinNearMisses()
    {
        Pieces pieces = FindPieces();
        int largest = Stretches.CountBy(stretch => pieces.Of(stretch.From)).DefaultIfEmpty().MaxBy(piece => piece.Value).Key;
        int[] degrees = new int[Nodes.Count];
        var index = new STRtree<int>();
        for (int i = 0; i < Stretches.Count; i++)
        {
            degrees[Stretches[i].From]++;
            degrees[Stretches[i].To]++;
            index.Insert(new Envelope(Line(i).P0, Line(i).P1), i);
        }

        List<(int Stretch, int Node)> cuts = [];
        for (int i = 0; i < Stretches.Count; i++)
        {
            (int from, int to) = Stretches[i];
            int[] looseEnds = [.. new[] { from, to }.Where(end => degrees[end] == 1)];
            if (looseEnds.Length == 0 && pieces.Of(from) == largest)
                continue;
            var around = new Envelope(Nodes[from], Nodes[to]);
            around.ExpandBy(TouchMetres);
            foreach (
                int other in index
                    .Query(around)
                    .Where(other => Stretches[other] is var (a, b) && a != from && a != to && b != from && b != to)
            )
            {
                cuts.AddRange(
                    looseEnds.Where(end => Line(other).Distance(Nodes[end]) <= TouchMetres).Select(end => (other, end))
                );
                if (pieces.Of(from) != pieces.Of(Stretches[other].From) && Line(i).Intersection(Line(other)) is { } crossing)
                    cuts.AddRange([(i, NodeAt(crossing)), (other, NodeAt(crossing))]);
            }
        }

        Cut(cuts.Distinct().ToLookup(cut => cut.Stretch, cut => cut.Node));
    }

    private void Cut(ILookup<int, int> cuts) =>
        Stretches = [
            .. Stretches.SelectMany(
                (stretch, i) =>
                {
                    int[] nodes = [stretch.From, .. cuts[i].OrderBy(node => Line(i).ProjectionFactor(Nodes[node])), stretch.To];
                    return nodes.Zip(nodes.Skip(1));
                }
            ),
        ];
}
