namespace Kerbside.Protocol.Commands;

/// <summary>One peer, as a cabinet sees it.</summary>
/// <param name="Cabinet">Its id.</param>
/// <param name="State">Its presence, or <c>other-district-file</c> or <c>disagreeing</c>.</param>
/// <param name="HeardSecondsAgo">The age of its latest state.</param>
/// <param name="DistrictHash">The file that it holds.</param>
public sealed record PeerReport(string Cabinet, string State, long? HeardSecondsAgo, string? DistrictHash);
