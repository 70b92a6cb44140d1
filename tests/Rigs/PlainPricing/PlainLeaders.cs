using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;

namespace Kerbside.Tests.Rigs.PlainPricing;

/// <summary>Finds a vertex's leader as the paper does: through one canopy after another, with nothing flattened.</summary>
internal sealed class PlainLeaders
{
    private readonly Grove _grove;
    private readonly HashSet<int> _verticesWithBays;
    private readonly double _epsilon;
    private readonly Dictionary<Canopy, double[]> _clocks = [];

    public PlainLeaders(Grove grove, IEnumerable<int> verticesWithBays, double epsilon, SeededRandom random)
    {
        _grove = grove;
        _verticesWithBays = [.. verticesWithBays];
        _epsilon = epsilon;
        DrawClocks(grove.Whole, random);
    }

    public int Of(int vertex, HashSet<int> freeVertices) => Route(_grove.Whole, vertex, freeVertices);

    private static bool HasFreeBay(Part part, HashSet<int> freeVertices) => part.Vertices.Any(freeVertices.Contains);

    private bool IsSpot(Part part) => part.Vertices.Any(_verticesWithBays.Contains);

    private void DrawClocks(Part part, SeededRandom random)
    {
        if (part.Inner is not { } canopy)
            return;

        bool[] isSpot = [.. canopy.Parts.Select(IsSpot)];
        _clocks[canopy] = LeafClocks.Draw(canopy.Shape, isSpot, random);
        foreach (int inner in LeafClocks.Order(canopy.Shape, isSpot, _clocks[canopy], _epsilon))
            DrawClocks(canopy.Parts[inner], random);
    }

    private int Route(Part part, int vertex, HashSet<int> freeVertices)
    {
        if (part.Inner is not { } canopy)
            return vertex;

        int own = Array.FindIndex(canopy.Parts, inner => inner.Vertices.Contains(vertex));
        foreach (int index in canopy.Shape.PathUp(own))
        {
            Part above = canopy.Parts[index];
            if (!HasFreeBay(above, freeVertices))
                continue;

            int entrance = _grove.Tree.PathUp(vertex).First(above.Vertices.Contains);
            return Route(above, entrance, freeVertices);
        }

        Part frontier = FollowedFrontier(canopy, freeVertices);
        return Route(frontier, frontier.Top, freeVertices);
    }

    /// <summary>The frontier of the live leaf with the least clock / (1 − ε)ⁿ, where n counts the full spots above it.</summary>
    private Part FollowedFrontier(Canopy canopy, HashSet<int> freeVertices)
    {
        Part? followed = null;
        double leastKey = double.PositiveInfinity;
        foreach ((int leaf, double clock) in _clocks[canopy].Index())
        {
            if (!double.IsFinite(clock))
                continue;

            List<Part> spots = [.. canopy.Shape.PathUp(leaf).Reverse().Select(index => canopy.Parts[index]).Where(IsSpot)];
            int fullSpotsAbove = spots.FindIndex(spot => HasFreeBay(spot, freeVertices));
            if (fullSpotsAbove < 0)
                continue;

            double key = clock / Math.Pow(1 - _epsilon, fullSpotsAbove);
            if (key < leastKey)
            {
                leastKey = key;
                followed = spots[fullSpotsAbove];
            }
        }

        return followed!;
    }
}
