namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>audit</c>.</summary>
/// <param name="Entries">Oldest first.</param>
public sealed record AuditReport(IReadOnlyList<AuditEntry> Entries);
