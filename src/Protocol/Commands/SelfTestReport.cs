using Kerbside.Protocol.Reports;

namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>self-test</c>.</summary>
/// <param name="Passed">Whether no fault was found.</param>
/// <param name="Faults">Those that were.</param>
/// <param name="Probed">All that was tried.</param>
public sealed record SelfTestReport(bool Passed, IReadOnlyList<FaultPayload> Faults, IReadOnlyList<string> Probed);
