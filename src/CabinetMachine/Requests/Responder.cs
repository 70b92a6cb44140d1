using System.Text.Json;
using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Storage;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Requests;

/// <summary>
/// Answers requests, and keeps the record of changes. No answer leaves before the write that holds its change, and the answer
/// to a lasting change says so if that write has failed.
/// </summary>
internal sealed class Responder(AuditTrail audit, RequestMemory memory, WriteBuffer writes, OutputBuilder output, ILogger logger)
{
    private const string NotSaved = "in force, but not saved: the disk cannot be written, so a restart would undo it";
    private const string NotCarriedOut = "not carried out: this is the answer to an earlier request with the same id";

    public void Refuse(Request request, string cause)
    {
        logger.RequestRefused(request.Command, cause);
        Answer(request, new ResponsePayload(request.Id, Ok: false) { Error = cause });
    }

    /// <summary>Repeats the first answer if this change has been carried out already. True if it has.</summary>
    public bool AnswerRepeat(Request request, Effect effect, Moment now)
    {
        if (effect == Effect.None)
            return false;

        DoneRequest? first = memory.Find(request.Command, IdText(request), now);
        if (first is null)
            return false;

        // By their text, because JsonElement.DeepEquals throws on a number with a huge exponent.
        bool isSameRequest = Payload.Json.Write(first.Entry.Request!.Value) == Payload.Json.Write(request.Body!.Value);
        AnswerChange(request, effect, first, isSameRequest ? null : NotCarriedOut);
        return true;
    }

    public void AnswerDone(Request request, Effect effect, JsonElement data, Moment now)
    {
        if (effect == Effect.None)
        {
            Answer(request, new ResponsePayload(request.Id, Ok: true) { Data = data });
            return;
        }

        var entry = new AuditEntry
        {
            Time = now.Milliseconds,
            Command = request.Command,
            Sender = request.Sender,
            Request = request.Body,
            Data = data,
        };
        var done = new DoneRequest(entry, IdText(request), now.Monotonic, SavedByWrite: writes.Disk.Writes + 1);
        memory.Add(done);
        if (effect != Effect.Simulated)
            audit.Add(entry);
        AnswerChange(request, effect, done, warning: null);
    }

    private static string IdText(Request request) => Payload.Json.Write(request.Id!.Value);

    private void AnswerChange(Request request, Effect effect, DoneRequest done, string? warning)
    {
        var response = new ResponsePayload(request.Id, Ok: true) { Data = done.Entry.Data, Warning = warning };
        bool isSaved = writes.Disk.Writes >= done.SavedByWrite;
        if (effect != Effect.Lasting || isSaved)
        {
            Answer(request, response);
            return;
        }

        string unsavedWarning = warning is null ? NotSaved : $"{warning}; that one is {NotSaved}";
        ResponsePayload unsaved = response with { Saved = false, Warning = unsavedWarning };
        writes.WriteAtOnce();
        output.Confirm(new Confirmation(request.Answer(response), request.Answer(unsaved)));
    }

    private void Answer(Request request, ResponsePayload response)
    {
        Message answer = request.Answer(response);
        output.Confirm(new Confirmation(answer, answer));
    }
}
