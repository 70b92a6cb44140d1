using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Building;

/// <summary>Bays that belong together: a cabinet's, or a district's.</summary>
/// <param name="name">Its id if it exists already. Two that exist are never merged.</param>
/// <param name="bays">Its first bays.</param>
internal sealed class Cluster(string? name, IEnumerable<Placed> bays)
{
    private Envelope? _bounds;

    public string? Name { get; set; } = name;

    public List<Placed> Bays { get; } = [.. bays];

    private Envelope Bounds => _bounds ??= new Envelope(Bays.Select(bay => bay.Row.At!));

    /// <summary>
    /// Merges neighbours for as long as any may be: across the shortest gap first, so that the cuts that remain fall where
    /// bays are sparse, and with a toll on spread, so that clusters stay compact.
    /// </summary>
    /// <param name="clusters">What to start from. They are changed.</param>
    /// <param name="network">The streets.</param>
    /// <param name="widestGapMetres">No merge crosses a longer stretch without bays.</param>
    /// <param name="mayMerge">Asked about each pair of neighbours.</param>
    public static List<Cluster> Merge(
        List<Cluster> clusters,
        Network network,
        double widestGapMetres,
        Func<Cluster, Cluster, bool> mayMerge
    )
    {
        ILookup<int, int> owners = clusters
            .SelectMany(
                (cluster, i) => cluster.Bays.Select(network.PointOf).Distinct().Select(point => (Point: point, Cluster: i))
            )
            .ToLookup(owner => owner.Point, owner => owner.Cluster);
        IEnumerable<(int One, int Other, double Metres)> neighbours = network
            .GapsBetween(owners.Select(point => point.Key), widestGapMetres)
            .Where(gap => gap.Metres <= widestGapMetres)
            .Select(gap => (owners[gap.One].Last(), owners[gap.Other].First(), gap.Metres))
            .Concat(owners.SelectMany(point => point.Zip(point.Skip(1), (one, other) => (one, other, 0.0))));
        var queue = new PriorityQueue<(int One, int Other, double Metres), double>(
            neighbours.Select(pair => (pair, pair.Metres))
        );
        var merged = new Pieces(clusters.Count);
        while (queue.TryDequeue(out (int One, int Other, double Metres) pair, out double queuedCost))
        {
            (Cluster one, Cluster other) = (clusters[merged.Of(pair.One)], clusters[merged.Of(pair.Other)]);
            if (one == other || (one.Name is not null && other.Name is not null) || !mayMerge(one, other))
                continue;
            if (pair.Metres + (one.SpreadWith(other) / 10) is var cost && cost > queuedCost)
            {
                queue.Enqueue(pair, cost);
                continue;
            }

            merged.Join(pair.One, pair.Other);
            one.Bounds.ExpandToInclude(other.Bounds);
            one.Name ??= other.Name;
            one.Bays.AddRange(other.Bays);
        }

        return [.. clusters.Where((_, i) => merged.Of(i) == i)];
    }

    /// <summary>Gives each cluster that has no name the next number after a prefix.</summary>
    public static void NameNew(IEnumerable<Cluster> clusters, string prefix, IEnumerable<string> namesInUse)
    {
        HashSet<string> used = [.. namesInUse];
        int number = 0;
        foreach (Cluster cluster in clusters)
        {
            while (cluster.Name is null)
                cluster.Name = used.Contains($"{prefix}{++number}") ? null : $"{prefix}{number}";
        }
    }

    /// <summary>The diagonal of the box around both, in metres.</summary>
    public double SpreadWith(Cluster other) => Bounds.ExpandedBy(other.Bounds).Diameter;
}
