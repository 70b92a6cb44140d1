using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Kerbside.Workbench.Import.Centrelines;

/// <summary>Finds the junctions at which a file's lines share no vertex.</summary>
internal sealed class MissedJunctions
{
    private const double TouchMetres = 2;

    private readonly CentrelineGraph _graph;
    private readonly UnionFind _components;
    private readonly int[] _degrees;
    private readonly STRtree<int> _stretchIndex = new();

    public MissedJunctions(CentrelineGraph graph)
    {
        _graph = graph;
        _components = graph.FindComponents();
        _degrees = new int[graph.Nodes.Count];
        foreach ((int index, Stretch stretch) in graph.Stretches.Index())
        {
            _degrees[stretch.From]++;
            _degrees[stretch.To]++;
            _stretchIndex.Insert(BoundsOf(stretch), index);
        }
    }

    /// <summary>Where to split stretches so that they meet. The graph gains a node at each crossing that needs one.</summary>
    public List<Cut> FindCuts()
    {
        List<Cut> cuts = [];
        if (_graph.Stretches.Count == 0)
            return cuts;

        int largestComponent = _graph.Stretches.CountBy(ComponentOf).MaxBy(component => component.Value).Key;
        foreach ((int index, Stretch stretch) in _graph.Stretches.Index())
        {
            bool hasLooseEnd = IsLooseEnd(stretch.From) || IsLooseEnd(stretch.To);
            if (!hasLooseEnd && ComponentOf(stretch) == largestComponent)
                continue;

            foreach (int nearby in FindNearby(stretch))
            {
                CutAtLooseEnd(cuts, stretch.From, nearby);
                CutAtLooseEnd(cuts, stretch.To, nearby);
                CutAtCrossing(cuts, index, nearby);
            }
        }

        return cuts;
    }

    /// <summary>The stretches that may come close to this one, and do not meet it already.</summary>
    private IEnumerable<int> FindNearby(Stretch stretch)
    {
        Envelope around = BoundsOf(stretch);
        around.ExpandBy(TouchMetres);
        return _stretchIndex.Query(around).Where(index => !_graph.Stretches[index].SharesNodeWith(stretch));
    }

    private void CutAtLooseEnd(List<Cut> cuts, int end, int nearby)
    {
        if (!IsLooseEnd(end))
            return;

        LineSegment segment = _graph.SegmentOf(_graph.Stretches[nearby]);
        if (segment.Distance(_graph.Nodes[end]) <= TouchMetres)
            cuts.Add(new Cut(nearby, end));
    }

    private void CutAtCrossing(List<Cut> cuts, int index, int nearby)
    {
        Stretch one = _graph.Stretches[index];
        Stretch other = _graph.Stretches[nearby];
        if (ComponentOf(one) == ComponentOf(other))
            return;

        Coordinate? crossing = _graph.SegmentOf(one).Intersection(_graph.SegmentOf(other));
        if (crossing is null)
            return;

        int node = _graph.FindOrAddNode(crossing);
        cuts.Add(new Cut(index, node));
        cuts.Add(new Cut(nearby, node));
    }

    private bool IsLooseEnd(int node) => _degrees[node] == 1;

    private int ComponentOf(Stretch stretch) => _components.RootOf(stretch.From);

    private Envelope BoundsOf(Stretch stretch) => new(_graph.Nodes[stretch.From], _graph.Nodes[stretch.To]);
}
