using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>The experts of one canopy, in the form that needs only occupancy: an exponential clock for each leaf-spot.</summary>
internal static class LeafClocks
{
    /// <summary>Draws the clocks. A vertex that is not a leaf-spot gets infinity.</summary>
    public static double[] Draw(MetricTree canopy, bool[] isSpot, SeededRandom random)
    {
        bool[] hasSpotBelow = new bool[canopy.Count];
        for (int v = canopy.Count - 1; v > 0; v--)
            hasSpotBelow[canopy.Parents[v]] |= isSpot[v] || hasSpotBelow[v];
        return [.. isSpot.Select((spot, v) => spot && !hasSpotBelow[v] ? random.NextExponential() : double.PositiveInfinity)];
    }

    /// <summary>The canopy's vertices in an order such that the root region always goes to the first with a free bay.</summary>
    /// <remarks>
    /// A frontier vertex has only full spots above it and only live leaves below it, so its least E / (1 − ε)^n does not
    /// depend on occupancy. That key never falls on the way down, so the least free vertex is always on the frontier.
    /// </remarks>
    public static int[] Order(MetricTree canopy, bool[] isSpot, double[] clocks, double epsilon)
    {
        double[] leastClock = [.. clocks];
        for (int v = canopy.Count - 1; v > 0; v--)
            leastClock[canopy.Parents[v]] = Math.Min(leastClock[canopy.Parents[v]], leastClock[v]);

        double[] weight = new double[canopy.Count];
        weight[0] = 1;
        for (int v = 1; v < canopy.Count; v++)
            weight[v] = weight[canopy.Parents[v]] * (isSpot[canopy.Parents[v]] ? 1 - epsilon : 1);

        return [.. Enumerable.Range(0, canopy.Count).OrderBy(v => leastClock[v] / weight[v])];
    }
}
