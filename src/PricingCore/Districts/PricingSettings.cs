namespace Kerbside.Pricing.Districts;

/// <summary>A district's policy and its parameters.</summary>
public sealed record PricingSettings
{
    /// <summary>The policy; <see cref="Policy.Trimmed"/> by default.</summary>
    public Policy Policy { get; init; } = Policy.Trimmed;

    /// <summary>
    /// The most that steering may add to a bay's demand rate under <see cref="Policy.Trimmed"/>. Under
    /// <see cref="Policy.Adaptive"/> it may add from one step to four times this. Zero turns steering off under both.
    /// </summary>
    public Rate Trim { get; init; } = new(25);

    /// <summary>The paper's α: each level of the grove is this many times finer than the one above.</summary>
    public double Alpha { get; init; } = 2;

    /// <summary>The paper's ε: the share of its weight that a path loses each time a spot on it fills.</summary>
    public double Epsilon { get; init; } = 0.5;

    /// <summary>A driver pays the lowest rate that the bay showed for this long before the car was seen.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(10);
}
