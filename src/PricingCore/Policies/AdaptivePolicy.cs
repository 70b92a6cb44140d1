using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Policies;

/// <summary>
/// The demand rate, weighted by turnover, and then steering to the grove's leaders from every place with a bay. The paper assumes
/// that no car leaves, so the trim lets the steering through in proportion as that holds.
/// </summary>
internal sealed class AdaptivePolicy(PricingInputs inputs) : IPolicyRules
{
    // While no car leaves, steering may add this many times the district's trim.
    private const int WidestTrims = 4;
    private const int TrimExponent = 4;

    private readonly DemandStage _demand = new(inputs, weighsTurnover: true);
    private readonly SteeringStage _steering = new(inputs, inputs.Plan.Order, new BaySteering(inputs.Plan));

    public static PolicyDescriptor Descriptor { get; } = new(
        Policy.Adaptive,
        summary: "A bay costs more where free bays are scarce and many drivers come. Steering grows only while few cars leave.",
        usesDemand: true,
        steers: true,
        createRules: inputs => new AdaptivePolicy(inputs)
    )
    {
        UsesCounts = true,
        SteersOnlyFromBays = true,
    };

    public void Reprice(RateTable rates)
    {
        _demand.Run(rates);
        _steering.Run(rates);
        rates.TrimSteps = TrimSteps();
    }

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex) => _demand.Explain(rates, vertex);

    private long TrimSteps()
    {
        double widest = (double)WidestTrims * inputs.District.Pricing.Trim.MinorUnits;
        if (widest == 0)
            return 0;

        double trim = widest * PortableMath.Power(inputs.Counts.ShareThatStays, TrimExponent);
        return Math.Max(1, (long)trim / inputs.District.Tariff.Step.MinorUnits);
    }
}
