namespace Kerbside.Pricing.Schedules;

/// <summary>One line in the explanation of a price.</summary>
/// <param name="Name">Such as <c>base</c> or <c>steering</c>. A later release may add names.</param>
/// <param name="MinorUnits">What it adds to the hourly price; negative if it takes away.</param>
public readonly record struct PricePart(string Name, long MinorUnits);
