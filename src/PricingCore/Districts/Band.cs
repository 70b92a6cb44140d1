namespace Kerbside.Pricing.Districts;

/// <summary>A period with its own bounds on prices. A bound that is null stays as it would be without the band.</summary>
internal sealed record Band(Period Period, Rate? Base, Rate? Max)
{
    /// <summary>The cabinets at which it holds, or null for all of them.</summary>
    public IReadOnlyList<string>? Cabinets { get; init; }
}
