using System.Runtime.CompilerServices;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>
/// Lowers rates until they fall more slowly than distance along the tree, so that a driver whose own bay is free wants it.
/// </summary>
internal sealed class Envelope(MetricTree tree, long stepMicrometres)
{
    private const long NoOffer = long.MaxValue / 4;

    // The least walk + rate, as a length, that a free bay offers to each vertex.
    private readonly long[] _bestOffers = new long[tree.Count];

    /// <param name="freeBays">The number of free bays at each vertex.</param>
    /// <param name="steps">Rates; those of free vertices are read and lowered.</param>
    public void Lower(ReadOnlySpan<int> freeBays, Span<long> steps)
    {
        int[] parents = tree.Parents;
        long[] lengths = tree.Lengths;
        long[] offers = _bestOffers;
        Array.Fill(offers, NoOffer);

        for (int vertex = offers.Length - 1; vertex > 0; vertex--)
        {
            int parent = parents[vertex];
            offers[vertex] = Undercut(freeBays[vertex] > 0, ref steps[vertex], offers[vertex]);
            offers[parent] = Branchless.Min(offers[parent], offers[vertex] + lengths[vertex]);
        }

        offers[0] = Undercut(freeBays[0] > 0, ref steps[0], offers[0]);
        for (int vertex = 1; vertex < offers.Length; vertex++)
        {
            long offerFromAbove = offers[parents[vertex]] + lengths[vertex];
            long offer = Undercut(freeBays[vertex] > 0, ref steps[vertex], offerFromAbove);
            offers[vertex] = Branchless.Min(offers[vertex], offer);
        }
    }

    /// <summary>Lowers a free vertex's rate to beat a rival's offer, and gives the better offer of the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Undercut(bool isFree, ref long steps, long rivalOffer)
    {
        // With && there would be a branch on isFree, which cannot be predicted.
        if (isFree & (steps * stepMicrometres >= rivalOffer))
            steps = (rivalOffer - 1) / stepMicrometres;
        return Branchless.Choose(isFree, steps * stepMicrometres, rivalOffer);
    }
}
