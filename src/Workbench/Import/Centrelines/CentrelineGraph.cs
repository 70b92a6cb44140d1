using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Centrelines;

/// <summary>
/// Centrelines joined into one graph of straight stretches, in metres. No stretch joins a node to itself, and no two join the
/// same nodes.
/// </summary>
/// <remarks>
/// Lines meet where they share a vertex, or where a loose end nearly touches another line. Lines that only cross are a
/// bridge, unless nothing else connects them: then the file just has no vertices at its junctions.
/// </remarks>
internal sealed class CentrelineGraph
{
    private const double SameVertexMetres = 0.05;

    private readonly Dictionary<(long X, long Y), int> _nodeInCell = [];
    private readonly List<Coordinate> _nodes = [];
    private List<Stretch> _stretches;

    public CentrelineGraph(IEnumerable<Coordinate[]> lines)
    {
        List<int[]> paths = [.. lines.Select(line => Array.ConvertAll(line, FindOrAddNode))];
        _stretches = StretchesAlong(paths);
        Split(new MissedJunctions(this).FindCuts());
    }

    public IReadOnlyList<Coordinate> Nodes => _nodes;

    public IReadOnlyList<Stretch> Stretches => _stretches;

    public LineSegment SegmentOf(Stretch stretch) => new(_nodes[stretch.From], _nodes[stretch.To]);

    /// <summary>The sets of nodes that are connected.</summary>
    public UnionFind FindComponents()
    {
        var components = new UnionFind(_nodes.Count);
        foreach (Stretch stretch in _stretches)
            components.Join(stretch.From, stretch.To);
        return components;
    }

    public int FindOrAddNode(Coordinate position)
    {
        long cellX = (long)Math.Round(position.X / SameVertexMetres);
        long cellY = (long)Math.Round(position.Y / SameVertexMetres);
        if (_nodeInCell.TryGetValue((cellX, cellY), out int known))
            return known;

        int node = _nodes.Count;
        _nodes.Add(position);
        _nodeInCell.Add((cellX, cellY), node);
        return node;
    }

    private static List<Stretch> StretchesAlong(List<int[]> paths)
    {
        HashSet<Stretch> seen = [];
        List<Stretch> stretches = [];
        foreach (int[] path in paths)
        {
            for (int i = 1; i < path.Length; i++)
            {
                int from = path[i - 1];
                int to = path[i];
                var undirected = new Stretch(Math.Min(from, to), Math.Max(from, to));
                if (from != to && seen.Add(undirected))
                    stretches.Add(new Stretch(from, to));
            }
        }

        return stretches;
    }

    private void Split(List<Cut> cuts)
    {
        ILookup<int, int> nodesOnStretch = cuts.Distinct().ToLookup(cut => cut.Stretch, cut => cut.Node);
        List<int[]> paths = [];
        foreach ((int index, Stretch stretch) in _stretches.Index())
        {
            LineSegment segment = SegmentOf(stretch);
            IEnumerable<int> innerNodes = nodesOnStretch[index].OrderBy(node => segment.ProjectionFactor(_nodes[node]));
            paths.Add([stretch.From, .. innerNodes, stretch.To]);
        }

        _stretches = StretchesAlong(paths);
    }
}
