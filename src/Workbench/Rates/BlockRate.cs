using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>One cabinet's rate in one part of the week.</summary>
/// <param name="Part">No terms change within it.</param>
/// <param name="InForce">The cabinet's terms so far.</param>
/// <param name="Rate">Its new rate, in minor units.</param>
/// <param name="IsFitted">False where only the limits can move it: it is in no band, or the record says nothing of it.</param>
internal sealed record BlockRate(DayPart Part, Terms InForce, int Rate, bool IsFitted)
{
    public int OldRate => InForce.Base.MinorUnits;
}
