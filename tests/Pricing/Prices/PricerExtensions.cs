using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Stages;

namespace Kerbside.Tests.Pricing.Prices;

internal static class PricerExtensions
{
    // What a minor unit is worth under the tariff of the made-up towns.
    private const long MinorUnitMicrometres = 1_200_000;

    /// <summary>Each bay's price in minor units, or null if it is taken.</summary>
    public static int?[] AllPrices(this Pricer pricer) =>
        [.. Enumerable.Range(0, pricer.District.Bays.Count).Select(bay => pricer.PriceOf(bay)?.MinorUnits)];

    public static long?[] PricesAsLengthsByVertex(this Pricer pricer)
    {
        PricingPlan plan = PricingPlan.Of(pricer.District);
        long?[] lengths = new long?[plan.Tree.Count];
        foreach ((int bay, int? price) in pricer.AllPrices().Index())
        {
            if (price is null)
                continue;

            // Bays at one point must share a price.
            int vertex = plan.VertexOf[pricer.District.PointOfBay[bay]];
            lengths[vertex] ??= price * MinorUnitMicrometres;
            Assert.Equal(lengths[vertex], price * MinorUnitMicrometres);
        }

        return lengths;
    }
}
