using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Policies;

/// <summary>Steering alone, untrimmed, to where a random walk on the tree first meets a free bay.</summary>
internal sealed class HarmonicPolicy : IPolicyRules
{
    private readonly SteeringStage _steering;

    private HarmonicPolicy(PricingInputs inputs)
    {
        // The seed itself draws the grove, and the walk must not repeat those numbers.
        var random = new SeededRandom(~inputs.District.Seed);
        _steering = new SteeringStage(inputs, new HarmonicDraws(inputs.Plan.Tree, random));
    }

    public static PolicyDescriptor Descriptor { get; } = new(
        Policy.Harmonic,
        summary: "Steers a driver to where a random walk would first meet a free bay.",
        usesDemand: false,
        steers: true,
        createRules: inputs => new HarmonicPolicy(inputs)
    );

    public void Reprice(RateTable rates) => _steering.Run(rates);

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex) => rates.Explain(vertex);
}
