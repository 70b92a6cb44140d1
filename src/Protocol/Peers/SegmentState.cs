using Kerbside.Pricing.Counts;

namespace Kerbside.Protocol.Peers;

/// <summary>All that pricing takes from one cabinet.</summary>
/// <param name="Bays">As <see cref="BayCodes"/> writes them.</param>
/// <param name="Counts">Null if the cabinet's policy has no use for them.</param>
public readonly record struct SegmentState(string Bays, StayCounts? Counts = null)
{
    /// <summary>The last fields of a state message.</summary>
    public override string ToString() => Counts is { } counts ? $"{Bays} {CountFields.Write(counts)}" : Bays;
}
