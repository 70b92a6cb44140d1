namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>What an hour of a motorist's time is worth, in minor units. Motorists are spread evenly over the range.</summary>
internal sealed record TimeWorth(double Least, double Most)
{
    /// <summary>How far a motorist will walk to save one minor unit.</summary>
    /// <param name="rank">The motorist's place in the range, from 0 to 1.</param>
    public double MetresPerUnit(double rank) => TimeLost.WalkMetresPerHour / (Least + (rank * (Most - Least)));
}
