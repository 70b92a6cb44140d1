using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>The data of the audit entry for a change of district file.</summary>
/// <param name="DistrictHash">The new file's.</param>
/// <param name="By">Who published it, by their own account.</param>
public sealed record DistrictChange(
    string DistrictHash,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? By = null
);
