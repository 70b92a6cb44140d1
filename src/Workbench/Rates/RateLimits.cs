namespace Kerbside.Workbench.Rates;

/// <summary>What a council's rule allows. All are hourly rates in minor units.</summary>
/// <param name="Step">A rate moves by a whole number of these.</param>
/// <param name="Least">The lowest rate.</param>
/// <param name="Most">The highest rate.</param>
/// <param name="LargestChange">How far a rate may move from the one in force.</param>
internal sealed record RateLimits(int Step, int Least, int Most, int LargestChange)
{
    /// <summary>The lawful rate nearest the wanted one. A rate that is out of range moves towards it as far as it may.</summary>
    /// <param name="inForce">The rate now.</param>
    /// <param name="wanted">What the rule asks for.</param>
    /// <param name="cap">The tariff's max at that time, which the rate in force is within.</param>
    public int Apply(int inForce, double wanted, int cap)
    {
        int stepsToMost = (int)Math.Floor((double)(Math.Min(Most, cap) - inForce) / Step);
        int stepsToLeast = (int)Math.Ceiling((double)(Least - inForce) / Step);
        int steps = (int)Math.Round((wanted - inForce) / Step, MidpointRounding.AwayFromZero);
        steps = Math.Min(Math.Max(steps, stepsToLeast), stepsToMost);

        int mostSteps = LargestChange / Step;
        int stepsToZero = -(inForce / Step);
        return inForce + (Step * Math.Clamp(steps, Math.Max(-mostSteps, stepsToZero), mostSteps));
    }

    public bool Allow(int rate) => rate >= Least && rate <= Most;
}
