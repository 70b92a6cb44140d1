namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>Someone who wants to park at one bay, and will walk back to it from any other.</summary>
/// <param name="WantedBay">An index into the district's bays.</param>
/// <param name="Arrival">Measured from the start of the <see cref="Demand"/>.</param>
/// <param name="Stay">How long the car stays.</param>
internal readonly record struct Motorist(int WantedBay, TimeSpan Arrival, TimeSpan Stay)
{
    public TimeSpan Departure => Arrival + Stay;
}
