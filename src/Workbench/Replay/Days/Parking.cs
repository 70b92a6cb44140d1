using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Days;

/// <summary>A motorist in a bay.</summary>
/// <param name="Motorist">Who parked.</param>
/// <param name="Choice">Where, and at what cost in metres.</param>
/// <param name="Price">The hourly rate that was locked, in minor units.</param>
/// <param name="Surcharge">By how much that exceeds the flat price of the same bay at the same time.</param>
internal readonly record struct Parking(Motorist Motorist, BayChoice Choice, double Price, double Surcharge)
{
    public int Bay => Choice.Bay;
}
