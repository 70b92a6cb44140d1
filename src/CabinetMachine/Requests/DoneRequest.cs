using Kerbside.Protocol.Commands;

namespace Kerbside.CabinetMachine.Requests;

/// <summary>A change that has been carried out.</summary>
/// <param name="Entry">The request, and what its answer gave.</param>
/// <param name="Id">The request's id, as JSON.</param>
/// <param name="At">When, in monotonic time.</param>
/// <param name="SavedByWrite">Which of this run's successful writes puts it on the disk. Zero if an earlier run did.</param>
internal sealed record DoneRequest(AuditEntry Entry, string Id, TimeSpan At, long SavedByWrite);
