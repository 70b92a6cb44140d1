using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Policies;

/// <summary>The demand rate alone.</summary>
internal sealed class DemandPolicy(PricingInputs inputs) : IPolicyRules
{
    private readonly DemandStage _demand = new(inputs);

    public static PolicyDescriptor Descriptor { get; } = new(
        Policy.Demand,
        summary: "A bay costs more where free bays are scarce.",
        usesDemand: true,
        steers: false,
        createRules: inputs => new DemandPolicy(inputs)
    );

    public void Reprice(RateTable rates)
    {
        _demand.Run(rates);
        rates.ClearSteering();
    }

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex) => _demand.Explain(rates, vertex);
}
