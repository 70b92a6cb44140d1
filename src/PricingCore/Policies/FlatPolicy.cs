using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Policies;

/// <summary>Runs no stage, so every rate stays at the base.</summary>
internal sealed class FlatPolicy : IPolicyRules
{
    public static PolicyDescriptor Descriptor { get; } = new(
        Policy.Flat,
        summary: "One price everywhere: what most streets have.",
        usesDemand: false,
        steers: false,
        createRules: _ => new FlatPolicy()
    );

    public void Reprice(RateTable rates) { }

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex) => RatePart.AllZero;
}
