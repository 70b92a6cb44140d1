using System.Runtime.CompilerServices;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Prices;

/// <summary>Lowers rates until they fall more slowly than distance along the tree, so a driver wants a free bay of their own.</summary>
internal sealed class Envelope(MetricTree tree, long stepLength)
{
    private const long NoOffer = long.MaxValue / 4;

    // The least walk + rate, as a length, that a free bay offers to each vertex.
    private readonly long[] _bestOffer = new long[tree.Count];

    /// <param name="freeBays">The number of free bays at each vertex.</param>
    /// <param name="steps">Rates; those of free vertices are read and lowered.</param>
    public void Lower(ReadOnlySpan<int> freeBays, Span<long> steps)
    {
        (int[] parents, long[] lengths, long[] offers) = (tree.Parents, tree.Lengths, _bestOffer);
        Array.Fill(offers, NoOffer);
        for (int v = offers.Length - 1; v > 0; v--)
        {
            offers[v] = Undercut(freeBays[v] > 0, ref steps[v], offers[v]);
            offers[parents[v]] = Branchless.Min(offers[parents[v]], offers[v] + lengths[v]);
        }

        offers[0] = Undercut(freeBays[0] > 0, ref steps[0], offers[0]);
        for (int v = 1; v < offers.Length; v++)
            offers[v] = Branchless.Min(offers[v], Undercut(freeBays[v] > 0, ref steps[v], offers[parents[v]] + lengths[v]));
    }

    // Gives the best offer at a vertex, which is its own if it has a free bay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Undercut(bool isFree, ref long steps, long rivalOffer)
    {
        if (isFree & (steps * stepLength >= rivalOffer))
            steps = (rivalOffer - 1) / stepLength;
        return Branchless.Choose(isFree, steps * stepLength, rivalOffer);
    }
}
