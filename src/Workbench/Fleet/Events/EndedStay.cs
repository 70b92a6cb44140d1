using Kerbside.Protocol.Events;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>A stay whose beginning and end are both in the archive.</summary>
internal sealed record EndedStay(
    string District,
    string Cabinet,
    DateTimeOffset Arrival,
    DateTimeOffset Departure,
    StayAttributes AtArrival,
    StayAttributes AtDeparture
)
{
    public bool HasExactTimes => AtArrival.Time == StayAttributes.Exact && AtDeparture.Time == StayAttributes.Exact;
}
