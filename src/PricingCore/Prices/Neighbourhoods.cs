using Kerbside.Pricing.Streets;

namespace Kerbside.Pricing.Prices;

/// <summary>For each point with bays, a fixed number of the nearest such points by street, itself first.</summary>
internal sealed class Neighbourhoods
{
    // Enough for four free bays nearly always, until a street is some 85% full. Beyond the list, a search takes over.
    private const int Size = 32;

    private readonly Reach[][] _nearest;

    public Neighbourhoods(StreetGraph graph, int[] baysAt)
    {
        _nearest = new Reach[graph.PointCount][];
        var search = new StreetSearch(graph);
        var found = new List<Reach>(Size);
        for (int point = 0; point < graph.PointCount; point++)
        {
            found.Clear();
            search.Start(point);
            while (baysAt[point] > 0 && found.Count < Size && search.Next(out Reach reach))
            {
                if (baysAt[reach.Point] > 0)
                    found.Add(reach);
            }

            _nearest[point] = [.. found];
        }
    }

    public ReadOnlySpan<Reach> Of(int point) => _nearest[point];
}
