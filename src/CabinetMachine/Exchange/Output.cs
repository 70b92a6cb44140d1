using Kerbside.CabinetMachine.Saved;
using Kerbside.Domain.Bays;
using Kerbside.Protocol;

namespace Kerbside.CabinetMachine.Exchange;

/// <summary>
/// What the machine wants done, in this order. Hand back the results of the calls and of the write before any other input.
/// </summary>
/// <param name="Frame">What to display, if it has changed.</param>
/// <param name="Messages">What to publish at once.</param>
/// <param name="Calls">What to ask of the link, the store, the board and the computer.</param>
/// <param name="Write">What to store, all or none. Its events are sent once they have been read back from the outbox.</param>
/// <param name="Confirmations">What must wait for the store.</param>
public sealed record Output(
    DisplayFrame? Frame,
    IReadOnlyList<Message> Messages,
    IReadOnlyList<HostCall> Calls,
    Records? Write,
    IReadOnlyList<Confirmation> Confirmations
);
