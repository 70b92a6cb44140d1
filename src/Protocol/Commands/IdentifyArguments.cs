namespace Kerbside.Protocol.Commands;

/// <summary>The arguments of <c>identify</c>.</summary>
/// <param name="Seconds">For how long the displays flash.</param>
public sealed record IdentifyArguments(WholeArgument? Seconds = null);
