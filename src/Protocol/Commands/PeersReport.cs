namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>peers</c>.</summary>
/// <param name="Peers">Every other cabinet of the district.</param>
public sealed record PeersReport(IReadOnlyList<PeerReport> Peers);
