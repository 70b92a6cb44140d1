using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Days;

namespace Kerbside.Workbench.Replay.Policies;

/// <summary>All that a replay knows of a way of setting prices. Ask this, and do not compare names.</summary>
/// <param name="Name">As flags and results spell it, in lower case.</param>
/// <param name="Summary">A sentence for a reader who does not know the paper.</param>
/// <param name="DependsOnSeed">Whether the district's seed changes prices. If not, one grove stands for all.</param>
/// <param name="CreateBoard">Makes a board that is ready for the day to begin.</param>
internal sealed record ReplayPolicy(string Name, string Summary, bool DependsOnSeed, Func<Day, IPriceBoard> CreateBoard)
{
    /// <summary>What the day's district names as its policy. A board that cabinets cannot run pays no heed to it.</summary>
    public Policy DistrictPolicy { get; init; } = Policy.Flat;

    /// <summary>
    /// Whether it works only where the paper's model holds: the streets are a tree, no car leaves, and all are guided alike.
    /// </summary>
    public bool NeedsPapersModel { get; init; }
}
