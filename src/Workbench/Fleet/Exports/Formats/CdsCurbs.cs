namespace Kerbside.Workbench.Fleet.Exports.Formats;

internal sealed record CdsCurbs(IReadOnlyList<CdsZone> Zones, IReadOnlyList<CdsSpace> Spaces, IReadOnlyList<CdsPolicy> Policies);
