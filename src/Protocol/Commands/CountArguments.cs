namespace Kerbside.Protocol.Commands;

/// <summary>The arguments of <c>logs</c> and <c>audit</c>.</summary>
/// <param name="Count">How many of the latest to give.</param>
public sealed record CountArguments(WholeArgument? Count = null);
