namespace Kerbside.Pricing.Districts;

/// <summary>How a district sets its prices. <see cref="Policies.PolicyList"/> describes each member.</summary>
public enum Policy
{
    /// <summary>The demand rate, plus TreeMatch's steering up to the trim.</summary>
    Trimmed,

    /// <summary>TreeMatch's steering alone, untrimmed. This is the policy that carries the paper's guarantee.</summary>
    TreeMatch,

    /// <summary>The demand rate alone.</summary>
    Demand,

    /// <summary>The tariff's base.</summary>
    Flat,

    /// <summary>Steering alone, untrimmed, to where a random walk on the tree first meets a free bay.</summary>
    Harmonic,

    /// <summary>The demand rate weighted by turnover, plus TreeMatch's steering up to a trim that follows the street.</summary>
    Adaptive,
}
