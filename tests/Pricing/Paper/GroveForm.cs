namespace Kerbside.Tests.Pricing.Paper;

/// <summary>The two algorithms that route a driver through a grove, for both of which the guarantee is claimed.</summary>
public enum GroveForm
{
    GroveMatch,
    Clocks,
}
