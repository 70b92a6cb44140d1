namespace Kerbside.Pricing.Districts;

/// <summary>The bays that one cabinet owns, as indices into the district's, in file order.</summary>
internal sealed record Segment(string Cabinet, int[] Bays);
