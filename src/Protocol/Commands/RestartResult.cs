namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>restart</c>.</summary>
/// <param name="Restarting">Always true.</param>
public sealed record RestartResult(bool Restarting);
