using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Days;

/// <summary>All that one run of a replay meets, apart from its prices.</summary>
/// <param name="File">The streets and bays, under the run's seed.</param>
/// <param name="Demand">The motorists.</param>
/// <param name="IgnoringShare">The share of motorists who just take the nearest bay. The same seed picks the same ones.</param>
internal sealed record Day(DistrictFile File, Demand Demand, double IgnoringShare = 0)
{
    public District District => File.District;

    /// <summary>The time on the district's own clocks, so long after the start.</summary>
    public DateTime LocalTime(TimeSpan elapsed) => File.LocalTime(Demand.Start + elapsed);
}
