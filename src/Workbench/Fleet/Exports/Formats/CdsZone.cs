namespace Kerbside.Workbench.Fleet.Exports.Formats;

/// <summary>All of one cabinet's bays.</summary>
internal sealed record CdsZone(
    Guid CurbZoneId,
    string Name,
    GeoJsonPolygon Geometry,
    IReadOnlyList<Guid> CurbPolicyIds,
    IReadOnlyList<Guid> CurbSpaceIds,
    int NumSpaces,
    long PublishedDate,
    long LastUpdatedDate,
    long StartDate
);
