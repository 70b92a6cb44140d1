using System.Collections.Immutable;

namespace Kerbside.Pricing.Districts;

/// <summary>The bays that one cabinet owns.</summary>
public sealed class Segment
{
    internal Segment(string cabinet, ImmutableArray<int> bays)
    {
        Cabinet = cabinet;
        Bays = bays;
    }

    /// <summary>The cabinet's id.</summary>
    public string Cabinet { get; }

    /// <summary>Indices into <see cref="District.Bays"/>, in ascending order. There is at least one.</summary>
    public ImmutableArray<int> Bays { get; }
}
