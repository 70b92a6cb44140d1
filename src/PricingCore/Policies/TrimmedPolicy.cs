using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Policies;

/// <summary>The demand rate, and then steering to the grove's leaders, which may add no more than the district's trim.</summary>
internal sealed class TrimmedPolicy(PricingInputs inputs) : IPolicyRules
{
    private readonly DemandStage _demand = new(inputs);
    private readonly SteeringStage _steering = new(inputs, inputs.Plan.Order);
    private readonly long _trimSteps = inputs.District.Pricing.Trim.MinorUnits / inputs.District.Tariff.Step.MinorUnits;

    public static PolicyDescriptor Descriptor { get; } = new(
        Policy.Trimmed,
        summary: "The demand price, plus a small amount of steering.",
        usesDemand: true,
        steers: true,
        createRules: inputs => new TrimmedPolicy(inputs)
    );

    public void Reprice(RateTable rates)
    {
        _demand.Run(rates);
        _steering.Run(rates);
        rates.TrimSteps = _trimSteps;
    }

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex) => _demand.Explain(rates, vertex);
}
