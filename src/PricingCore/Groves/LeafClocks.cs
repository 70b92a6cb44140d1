using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Groves;

/// <summary>
/// The experts of one canopy, in the form that needs only occupancy: an exponential clock E for each leaf-spot. The live leaf
/// with the least E / (1 − ε)ⁿ is followed, where n counts the full spots above its frontier. Clocks are drawn once, so cabinets
/// that share a seed follow the same leaf without a word between them.
/// </summary>
internal static class LeafClocks
{
    /// <summary>Draws the clocks. A vertex that is not a leaf-spot gets infinity.</summary>
    public static double[] Draw(MetricTree canopy, bool[] isSpot, SeededRandom random)
    {
        bool[] hasSpotBelow = new bool[canopy.Count];
        for (int vertex = canopy.Count - 1; vertex > 0; vertex--)
        {
            if (isSpot[vertex] || hasSpotBelow[vertex])
                hasSpotBelow[canopy.Parents[vertex]] = true;
        }

        double[] clocks = new double[canopy.Count];
        for (int vertex = 0; vertex < canopy.Count; vertex++)
        {
            bool isLeafSpot = isSpot[vertex] && !hasSpotBelow[vertex];
            clocks[vertex] = isLeafSpot ? random.NextExponential() : double.PositiveInfinity;
        }

        return clocks;
    }

    /// <summary>The canopy's vertices in an order such that the root region always goes to the first with a free bay.</summary>
    /// <remarks>
    /// A frontier vertex has only full spots above it and only live leaves below it, so its least E / (1 − ε)ⁿ does not
    /// depend on occupancy. That key never falls on the way down, so the least free vertex is always on the frontier.
    /// The sort must be stable, so that a parent comes before a child whose key is the same.
    /// </remarks>
    public static int[] Order(MetricTree canopy, bool[] isSpot, double[] clocks, double epsilon)
    {
        double[] leastClock = [.. clocks];
        for (int vertex = canopy.Count - 1; vertex > 0; vertex--)
        {
            int parent = canopy.Parents[vertex];
            leastClock[parent] = Math.Min(leastClock[parent], leastClock[vertex]);
        }

        double[] weight = new double[canopy.Count];
        weight[0] = 1;
        for (int vertex = 1; vertex < canopy.Count; vertex++)
        {
            int parent = canopy.Parents[vertex];
            weight[vertex] = weight[parent];
            if (isSpot[parent])
                weight[vertex] *= 1 - epsilon;
        }

        return [.. Enumerable.Range(0, canopy.Count).OrderBy(vertex => leastClock[vertex] / weight[vertex])];
    }
}
