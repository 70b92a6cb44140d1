namespace Kerbside.Pricing.Streets;

/// <summary>
/// A district's streets as adjacency lists over the indices of its points. Immutable. Every street is listed at both its ends.
/// </summary>
public sealed class StreetGraph
{
    // A point's links run from its first to the next point's first.
    private readonly int[] _firstLink;
    private readonly Reach[] _links;

    internal StreetGraph(int pointCount, IReadOnlyList<Edge> streets)
    {
        _firstLink = new int[pointCount + 1];
        foreach (Edge street in streets)
        {
            _firstLink[street.From + 1]++;
            _firstLink[street.To + 1]++;
        }

        for (int point = 0; point < pointCount; point++)
            _firstLink[point + 1] += _firstLink[point];

        _links = new Reach[2 * streets.Count];
        int[] nextLink = [.. _firstLink];
        foreach (Edge street in streets)
        {
            _links[nextLink[street.From]] = new Reach(street.To, street.Micrometres);
            nextLink[street.From]++;
            _links[nextLink[street.To]] = new Reach(street.From, street.Micrometres);
            nextLink[street.To]++;
        }
    }

    /// <summary>The number of points.</summary>
    public int PointCount => _firstLink.Length - 1;

    /// <summary>The far end and the length of each street at a point, in the order of the district's streets.</summary>
    public ReadOnlySpan<Reach> LinksOf(int point)
    {
        int first = _firstLink[point];
        return _links.AsSpan(first, _firstLink[point + 1] - first);
    }
}
