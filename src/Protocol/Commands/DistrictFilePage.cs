namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>district-file</c>: part of the file in force.</summary>
/// <param name="DistrictHash">The whole file's.</param>
/// <param name="Next">Where the next part begins, or null if this is the last.</param>
/// <param name="Text">This part.</param>
public sealed record DistrictFilePage(string DistrictHash, long? Next, string Text);
