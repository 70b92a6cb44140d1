namespace Kerbside.Pricing.Streets;

/// <summary>A district's streets as adjacency lists over the indices of its points. Immutable.</summary>
public sealed class StreetGraph
{
    private readonly int[] _firstLink;
    private readonly Reach[] _links;

    internal StreetGraph(int pointCount, IReadOnlyList<(int From, int To, long Micrometres)> streets)
    {
        _firstLink = new int[pointCount + 1];
        foreach ((int from, int to, _) in streets)
        {
            _firstLink[from + 1]++;
            _firstLink[to + 1]++;
        }

        for (int point = 0; point < pointCount; point++)
            _firstLink[point + 1] += _firstLink[point];

        _links = new Reach[2 * streets.Count];
        int[] next = [.. _firstLink];
        foreach ((int from, int to, long micrometres) in streets)
        {
            _links[next[from]++] = new Reach(to, micrometres);
            _links[next[to]++] = new Reach(from, micrometres);
        }
    }

    /// <summary>The number of points.</summary>
    public int PointCount => _firstLink.Length - 1;

    /// <summary>The far end and the length of each street at a point, in the order of the district's streets.</summary>
    public ReadOnlySpan<Reach> LinksOf(int point) => _links.AsSpan(_firstLink[point], _firstLink[point + 1] - _firstLink[point]);
}
