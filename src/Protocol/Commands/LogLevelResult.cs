namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>log-level</c>.</summary>
/// <param name="Level">The least level that is streamed.</param>
/// <param name="Seconds">For how long.</param>
public sealed record LogLevelResult(string Level, long Seconds);
