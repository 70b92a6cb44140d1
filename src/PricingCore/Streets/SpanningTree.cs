using System.Collections.Immutable;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Streets;

/// <summary>The streets without their loops: the shortest walks from one point, as a tree for the paper's algorithms.</summary>
public sealed class SpanningTree
{
    private SpanningTree(MetricTree tree, ImmutableArray<int> pointAt)
    {
        Tree = tree;
        PointAt = pointAt;
    }

    /// <summary>It has a vertex for every point, and its lengths are in micrometres.</summary>
    public MetricTree Tree { get; }

    /// <summary>The point of each of the tree's vertices.</summary>
    public ImmutableArray<int> PointAt { get; }

    /// <summary>Grows the tree from the centre of the streets. Every edge has its street's true length.</summary>
    public static SpanningTree Grow(StreetGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return Grow(graph, new Landmarks(graph).Centre, shortestEdge: 1);
    }

    /// <summary>Grows it from <paramref name="root"/>, and lengthens any edge under <paramref name="shortestEdge"/>.</summary>
    internal static SpanningTree Grow(StreetGraph graph, int root, long shortestEdge)
    {
        int count = graph.PointCount;
        int[] pointAt = new int[count];
        int[] vertexOf = new int[count];
        int[] parents = new int[count];
        long[] lengths = new long[count];
        long[] walks = new long[count];
        parents[0] = MetricTree.NoVertex;

        var search = new StreetSearch(graph);
        search.Start(root);
        int vertex = 0;
        while (search.Next(out Reach reach))
        {
            pointAt[vertex] = reach.Point;
            vertexOf[reach.Point] = vertex;
            walks[vertex] = reach.Micrometres;
            if (vertex > 0)
            {
                int parent = vertexOf[search.CameFrom];
                parents[vertex] = parent;
                lengths[vertex] = Math.Max(shortestEdge, walks[vertex] - walks[parent]);
            }

            vertex++;
        }

        return new SpanningTree(new MetricTree(parents, lengths), [.. pointAt]);
    }
}
