namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>identify</c>.</summary>
/// <param name="Seconds">For how long the displays flash.</param>
public sealed record IdentifyResult(long Seconds);
