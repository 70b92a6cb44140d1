using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Policies;

/// <summary>
/// One policy at work in one pricer: which stages it runs, and with what. It may keep scratch space, but its rates must depend
/// only on the <see cref="PricingInputs"/> that it was made with, or cabinets with different histories would disagree.
/// </summary>
internal interface IPolicyRules
{
    /// <summary>Brings the table up to date with the inputs. It is the same table each time. Allocates nothing.</summary>
    void Reprice(RateTable rates);

    /// <summary>The parts of the rate of a vertex with a free bay. They add up to <see cref="RateTable.StepsAt"/>.</summary>
    IReadOnlyList<RatePart> Explain(RateTable rates, int vertex);
}
