namespace Kerbside.Domain.Bays;

/// <summary>A bay as the public sees it.</summary>
/// <param name="Id">The bay.</param>
/// <param name="State">Whether it is on offer.</param>
/// <param name="MinorUnits">A free bay's price, or the rate that a taken bay's driver has locked.</param>
public readonly record struct PostedBay(string Id, BayState State, int? MinorUnits);
