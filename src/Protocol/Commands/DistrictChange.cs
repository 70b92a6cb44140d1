namespace Kerbside.Protocol.Commands;

/// <summary>The data of the audit entry for a change of district file.</summary>
/// <param name="DistrictHash">The new file's.</param>
public sealed record DistrictChange(string DistrictHash);
