namespace Kerbside.Pricing.Groves;

/// <summary>A connected set of the metric tree's vertices.</summary>
/// <param name="Vertices">In ascending order, so its top comes first.</param>
/// <param name="Inner">The canopy that divides it further, or null if it is a single vertex.</param>
internal sealed record Part(int[] Vertices, Canopy? Inner)
{
    public int Top => Vertices[0];
}
