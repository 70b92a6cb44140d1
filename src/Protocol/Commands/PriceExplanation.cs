namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>explain</c>. Money is in minor units an hour.</summary>
/// <param name="Bay">The bay.</param>
/// <param name="State">Free, taken, closed or unknown.</param>
/// <param name="Currency">The tariff's ISO 4217 code.</param>
/// <param name="Price">What is posted, if anything.</param>
/// <param name="Parts">They add up to the price.</param>
/// <param name="LockedRate">What the car in it pays.</param>
public sealed record PriceExplanation(
    string Bay,
    string State,
    string Currency,
    long? Price,
    IReadOnlyDictionary<string, long> Parts,
    long? LockedRate
);
