using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Streets;

/// <summary>The streets without their loops.</summary>
/// <param name="Tree">Lengths are in micrometres.</param>
/// <param name="PointAt">The point of each of the tree's vertices.</param>
internal sealed record SpanningTree(MetricTree Tree, int[] PointAt)
{
    /// <summary>Shortest walks from <paramref name="root"/>, with no edge under <paramref name="shortestEdge"/>.</summary>
    public static SpanningTree Grow(StreetGraph graph, int root, long shortestEdge)
    {
        int count = graph.PointCount;
        int[] pointAt = new int[count],
            vertexOf = new int[count],
            parents = new int[count];
        long[] lengths = new long[count],
            walks = new long[count];
        var search = new StreetSearch(graph);
        search.Start(root);
        for (int vertex = 0; search.Next(out Reach reach); vertex++)
        {
            (pointAt[vertex], vertexOf[reach.Point], walks[vertex]) = (reach.Point, vertex, reach.Micrometres);
            parents[vertex] = vertex == 0 ? -1 : vertexOf[search.CameFrom];
            lengths[vertex] = vertex == 0 ? 0 : Math.Max(shortestEdge, walks[vertex] - walks[parents[vertex]]);
        }

        return new SpanningTree(new MetricTree(parents, lengths), pointAt);
    }
}
