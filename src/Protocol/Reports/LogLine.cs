namespace Kerbside.Protocol.Reports;

/// <summary>One line of a cabinet's log, on the <c>log</c> topic or in the answer to <c>logs</c>.</summary>
/// <param name="Time">By the cabinet's clock.</param>
/// <param name="Level">Debug, information, warning or error.</param>
/// <param name="Message">It has no control characters.</param>
public sealed record LogLine(DateTimeOffset Time, string Level, string Message);
