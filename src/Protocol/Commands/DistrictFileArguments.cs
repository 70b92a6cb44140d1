namespace Kerbside.Protocol.Commands;

/// <summary>The arguments of <c>district-file</c>.</summary>
/// <param name="From">The first byte that is wanted. By default, the start.</param>
public sealed record DistrictFileArguments(WholeArgument? From = null);
