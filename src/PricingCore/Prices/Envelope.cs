using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Prices;

/// <summary>Lowers rates until they fall more slowly than distance along the tree, so a driver wants a free bay of their own.</summary>
internal sealed class Envelope(MetricTree tree, long stepLength)
{
    private const long NoOffer = long.MaxValue / 2;

    // The least walk + rate, as a length, that a free bay offers to each vertex.
    private readonly long[] _bestOffer = new long[tree.Count];

    /// <param name="freeBays">The number of free bays at each vertex.</param>
    /// <param name="steps">Rates; those of free vertices are read and lowered.</param>
    public void Lower(ReadOnlySpan<int> freeBays, Span<long> steps)
    {
        (int[] parents, long[] lengths, long[] offers) = (tree.Parents, tree.Lengths, _bestOffer);
        Array.Fill(offers, NoOffer);
        for (int v = offers.Length - 1; v >= 0; v--)
        {
            long offer = freeBays[v] > 0 ? Undercut(ref steps[v], offers[v]) : offers[v];
            offers[v] = offer;
            if (v > 0)
                offers[parents[v]] = Math.Min(offers[parents[v]], offer + lengths[v]);
        }

        for (int v = 1; v < offers.Length; v++)
        {
            long fromAbove = offers[parents[v]] + lengths[v];
            if (fromAbove <= offers[v])
                offers[v] = freeBays[v] > 0 ? Undercut(ref steps[v], fromAbove) : fromAbove;
        }
    }

    private long Undercut(ref long steps, long rivalOffer)
    {
        if (steps * stepLength >= rivalOffer)
            steps = (rivalOffer - 1) / stepLength;
        return steps * stepLength;
    }
}
