namespace Kerbside.Domain.Bays;

/// <summary>A bay as peers and the public are told of it.</summary>
public enum BayState
{
    /// <summary>Its sensor, or its cabinet, cannot say.</summary>
    Unknown,

    /// <summary>It is on offer.</summary>
    Free,

    /// <summary>A car is in it.</summary>
    Taken,

    /// <summary>A technician has taken it out of service.</summary>
    Closed,
}
