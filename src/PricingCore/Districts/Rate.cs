namespace Kerbside.Pricing.Districts;

/// <summary>Money per hour.</summary>
/// <param name="MinorUnits">The amount in the currency's minor unit, such as cents.</param>
public readonly record struct Rate(int MinorUnits);
