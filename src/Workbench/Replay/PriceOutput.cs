namespace Kerbside.Workbench.Replay;

/// <summary>What <c>price --json</c> prints.</summary>
/// <param name="Prices">The hourly price of each free bay in minor units, by its id, in the district's order.</param>
internal sealed record PriceOutput(OrderedDictionary<string, int> Prices);
