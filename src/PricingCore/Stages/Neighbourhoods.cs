using Kerbside.Pricing.Streets;

namespace Kerbside.Pricing.Stages;

/// <summary>For each point with bays, a fixed number of the nearest such points by street, itself first.</summary>
internal sealed class Neighbourhoods
{
    // Enough for four free bays nearly always, until a street is some 85% full. Beyond the list, a search takes over.
    private const int Size = 32;

    private readonly Reach[][] _nearest;

    public Neighbourhoods(StreetGraph graph, int[] bayCountAt)
    {
        var search = new StreetSearch(graph);
        _nearest = new Reach[graph.PointCount][];
        for (int point = 0; point < graph.PointCount; point++)
            _nearest[point] = bayCountAt[point] > 0 ? FindNearest(search, point, bayCountAt) : [];
    }

    public ReadOnlySpan<Reach> Of(int point) => _nearest[point];

    private static Reach[] FindNearest(StreetSearch search, int point, int[] bayCountAt)
    {
        Span<Reach> found = stackalloc Reach[Size];
        int count = 0;
        search.Start(point);
        while (count < Size && search.Next(out Reach reach))
        {
            if (bayCountAt[reach.Point] == 0)
                continue;

            found[count] = reach;
            count++;
        }

        return found[..count].ToArray();
    }
}
