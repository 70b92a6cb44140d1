namespace Kerbside.Domain.Bays;

/// <summary>What a sensor says of a bay.</summary>
public enum Occupancy
{
    /// <summary>It has no valid reading.</summary>
    Unknown,

    /// <summary>It sees no car.</summary>
    Free,

    /// <summary>It sees a car.</summary>
    Taken,
}
