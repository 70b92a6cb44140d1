using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Storage;
using Kerbside.CabinetMachine.Streets;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>
/// Decides which district file is in force: the cabinet's own, or one published through the broker. The later change wins.
/// Offers are numbered, and the number taken never falls, so a broker restored from a backup cannot roll a tariff back.
/// </summary>
internal sealed class DistrictKeeper(
    CabinetSetup setup,
    StreetState street,
    WriteBuffer writes,
    AuditTrail audit,
    OutputBuilder output,
    ILogger logger
)
{
    // What the audit trail calls the ways in which a file changes.
    private const string Publish = "publish";
    private const string Reload = "reload";
    private const string LateRead = "recall";

    private DistrictFile _ownFile = setup.District;
    private DistrictOffer? _awaited;
    private long _revisionTakenUp;

    /// <summary>That of the last offer to be taken up or refused.</summary>
    public required long Revision { get; set; }

    /// <summary>Why the last file that was offered was not taken up, until one is.</summary>
    public required string? Refusal { get; set; }

    public void HearOffer(Message message)
    {
        if (message.Payload.Length > Limits.RequestBytes)
            return;

        DistrictOffer? offer = Payload.Json.Read<DistrictOffer>(message.Payload);
        if (offer is null || offer.Revision <= Revision)
            return;

        _awaited = offer;
        output.Call(new HostCall.Fetch(setup.DistrictTopics.File));
    }

    /// <summary>Takes up a fetched file, if it is the one on offer. One that will not do is not fetched again.</summary>
    public void HearFile(Message message, Moment now)
    {
        string text = TextDecoder.Decode(message.Payload);
        if (_awaited is not null && DistrictFile.HashOf(text) == _awaited.Hash)
        {
            Revision = _awaited.Revision;
            _awaited = null;
            Attempt(() => TakeUpPublished(text, message.Payload.Length, now));
        }

        if (_awaited is null)
            output.Call(new HostCall.StopFetching(setup.DistrictTopics.File));
    }

    /// <summary>Takes up the cabinet's own file, if it has changed.</summary>
    public void TakeOwnFile(DistrictFile file, Moment now)
    {
        if (file.Hash == _ownFile.Hash)
            Refusal = null;
        else
            Attempt(() => TakeUpOwn(file, now));
    }

    public void Refuse(string cause)
    {
        logger.DistrictRefused(cause);
        Refusal = cause;
    }

    /// <summary>
    /// Takes what a disk held that could not be read at the start, unless a later file has been taken up since.
    /// </summary>
    public void Recall(Records saved, Moment now)
    {
        SavedDistrict? stored = saved.Get(FactKeys.District);
        if (stored is null || stored.Revision <= _revisionTakenUp)
            return;

        Revision = Math.Max(Revision, stored.Revision);
        writes.Unsaved.Put(FactKeys.District, stored);
        if (_awaited?.Revision <= Revision)
            _awaited = null;

        var choice = DistrictChoice.Between(stored, _ownFile, setup);
        if (choice.Refusal is not null)
            Refuse(choice.Refusal);
        if (choice.File.Hash != street.File.Hash)
            Attempt(() => Switch(choice.File, LateRead, now));
    }

    private void Attempt(Action change)
    {
        try
        {
            change();
        }
        catch (InputException error)
        {
            Refuse(error.Message);
        }
    }

    private void TakeUpPublished(string text, int bytes, Moment now)
    {
        if (bytes > Limits.DistrictBytes)
            throw new InputException($"the published file is larger than {Limits.DistrictBytes} bytes");

        Switch(DistrictFile.Parse(text, "the published file", setup.FindTimeZone), Publish, now);
        _revisionTakenUp = Revision;
        Refusal = null;
        writes.Unsaved.Put(FactKeys.District, new SavedDistrict(Revision, _ownFile.Hash, text));
    }

    private void TakeUpOwn(DistrictFile file, Moment now)
    {
        Switch(file, Reload, now);
        _ownFile = file;
        Refusal = null;
        writes.Unsaved.Put(FactKeys.District, new SavedDistrict(Revision));
    }

    private void Switch(DistrictFile file, string how, Moment now)
    {
        street.Switch(file, now);
        var entry = new AuditEntry
        {
            Time = now.Milliseconds,
            Command = how,
            Data = Payload.Json.ToElement(new DistrictChange(file.Hash)),
        };
        audit.Add(entry);

        // The messages of cabinets that only this file has were refused when they came.
        output.Call(new HostCall.Resubscribe());
    }
}
