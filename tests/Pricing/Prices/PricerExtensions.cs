using Kerbside.Pricing.Prices;

namespace Kerbside.Tests.Pricing.Prices;

internal static class PricerExtensions
{
    /// <summary>Each bay's price in minor units, or null if it is taken.</summary>
    public static int?[] AllPrices(this Pricer pricer) =>
        [.. Enumerable.Range(0, pricer.District.Bays.Count).Select(bay => pricer.PriceOf(bay)?.MinorUnits)];
}
