using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>
/// The plan's tree with only what joins its bays: the vertices that have bays, the forks between them, and the root. Its nodes
/// are as far apart as their vertices are. Immutable.
/// </summary>
internal sealed class BayTree
{
    public BayTree(PricingPlan plan)
    {
        MetricTree whole = plan.Tree;
        bool[] hasBay = [.. plan.PointAt.Select(point => plan.BayCountAt[point] > 0)];
        VertexAt = FindKeptVertices(whole, hasBay);
        HasBay = [.. VertexAt.Select(vertex => hasBay[vertex])];
        NodeAtOrAbove = new int[whole.Count];

        List<int> parents = [MetricTree.NoVertex];
        List<long> lengths = [0];
        for (int vertex = 1; vertex < whole.Count; vertex++)
        {
            int above = NodeAtOrAbove[whole.Parents[vertex]];
            int next = parents.Count;
            bool isKept = next < VertexAt.Length && VertexAt[next] == vertex;
            NodeAtOrAbove[vertex] = isKept ? next : above;
            if (!isKept)
                continue;

            parents.Add(above);
            lengths.Add(whole.Depths[vertex] - whole.Depths[VertexAt[above]]);
        }

        Tree = new MetricTree(parents, lengths);
    }

    public MetricTree Tree { get; }

    /// <summary>Each node's vertex of the plan's tree.</summary>
    public int[] VertexAt { get; }

    /// <summary>By vertex of the plan's tree.</summary>
    public int[] NodeAtOrAbove { get; }

    /// <summary>By node.</summary>
    public bool[] HasBay { get; }

    private static int[] FindKeptVertices(MetricTree whole, bool[] hasBay)
    {
        int[] branchesWithBays = new int[whole.Count];
        for (int vertex = whole.Count - 1; vertex > 0; vertex--)
        {
            if (hasBay[vertex] || branchesWithBays[vertex] > 0)
                branchesWithBays[whole.Parents[vertex]]++;
        }

        return [.. Enumerable.Range(0, whole.Count).Where(IsKept)];

        bool IsKept(int vertex) => vertex == 0 || hasBay[vertex] || branchesWithBays[vertex] > 1;
    }
}
