using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Policies;

/// <summary>Steering to the grove's leaders alone. Nothing is trimmed, so the paper's guarantee holds.</summary>
internal sealed class TreeMatchPolicy(PricingInputs inputs) : IPolicyRules
{
    private readonly SteeringStage _steering = new(inputs, inputs.Plan.Order);

    public static PolicyDescriptor Descriptor { get; } = new(
        Policy.TreeMatch,
        summary: "Prices only steer drivers, so that one displaced driver does not displace a chain of others.",
        usesDemand: false,
        steers: true,
        createRules: inputs => new TreeMatchPolicy(inputs)
    );

    public void Reprice(RateTable rates) => _steering.Run(rates);

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex) => rates.Explain(vertex);
}
