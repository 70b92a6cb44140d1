using Kerbside.Protocol.Reports;

namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>logs</c>.</summary>
/// <param name="Lines">Oldest first.</param>
public sealed record LogsReport(IReadOnlyList<LogLine> Lines);
