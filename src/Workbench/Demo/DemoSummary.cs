using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Workbench.Demo;

/// <summary>How a demo went. It is what <c>demo --json</c> prints.</summary>
/// <param name="Cabinets">How many ran.</param>
/// <param name="Drivers">How many motorists came.</param>
/// <param name="TurnedAway">How many of them found no bay on offer.</param>
/// <param name="MeanWalkMetres">Of those who parked.</param>
/// <param name="MinPrice">The lowest that was posted, in minor units; null if none was.</param>
/// <param name="MaxPrice">The highest.</param>
/// <param name="Messages">Published by all the cabinets together.</param>
/// <param name="Deliveries">Received by them.</param>
/// <param name="Agree">Whether they all had the same digest at the end.</param>
/// <param name="SetAside">Null unless a stays file was read.</param>
internal sealed record DemoSummary(
    int Cabinets,
    int Drivers,
    int TurnedAway,
    double MeanWalkMetres,
    int? MinPrice,
    int? MaxPrice,
    long Messages,
    long Deliveries,
    bool Agree,
    SetAsideRows? SetAside = null
);
