using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Storage;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>
/// Decides which district file stands. The one on the cabinet's disk serves until one is published. From then on only a
/// later offer changes it, so that the fleet ends on one file, and a broker restored from a backup cannot roll a tariff back.
/// </summary>
internal sealed class DistrictKeeper(
    CabinetSetup setup,
    FileSwitch files,
    WriteBuffer writes,
    DistrictDownload download,
    ILogger logger
)
{
    private OfferOrder _order = new();
    private DistrictOffer? _awaited;
    private DistrictOffer? _refused;
    private string? _offerRefusal;
    private string? _diskRefusal;
    private DistrictOffer? _heardWhileClockDoubted;

    public DistrictChoice InForce => files.InForce;

    public DistrictFile OnDisk { get; private set; } = setup.District;

    /// <summary>Any offer above this will be fetched.</summary>
    public long HighestRevision => _order.Highest;

    /// <summary>That of the offer whose file is being fetched, or zero.</summary>
    public long AwaitedRevision => _awaited?.Revision ?? 0;

    /// <summary>Whether somebody has changed the file on the disk, to no effect.</summary>
    public bool PassesOverChange => OnDisk.Hash != InForce.File.Hash && OnDisk.Hash != InForce.Replaces;

    /// <summary>Why the file that is on offer was not taken up, or else the last one that was read from the disk.</summary>
    public string? Refusal => IsOfferRefused ? _offerRefusal : _diskRefusal;

    /// <summary>The standing offer is of no account while a later, scheduled file is in force.</summary>
    private bool IsOfferRefused =>
        _refused is not null && _refused == download.Standing.Offer && !files.Covers(_refused.Revision);

    /// <summary>Takes the store from which the standing file was chosen.</summary>
    public void Start(Records saved, AuditTrail audit)
    {
        _diskRefusal = files.Standing.Refusal;
        _order = OfferOrder.Restore(saved, audit.Entries.LastOrDefault(entry => entry.Command == FileSwitch.Publish)?.Time);
    }

    /// <summary>A file that need not be fetched, because the cabinet has it.</summary>
    public DistrictFile? FindAtHand(string hash) => files.AtHand.Append(OnDisk).FirstOrDefault(file => file.Hash == hash);

    /// <summary>Makes a published file the standing one.</summary>
    public void TakeUp(DistrictOffer offer, DistrictFile file, Moment now)
    {
        // A file that was given up for a change on the disk passes that change over when it comes back.
        string? replaces = IsGivenUp(offer) ? null : OnDisk.Hash;
        files.SetStanding(new DistrictChoice(file, offer.Revision, replaces) { By = offer.By }, FileSwitch.Publish, now);
        _diskRefusal = null;
        _order.NoteTaken(offer.Revision, now);
        writes.Unsaved.Put(FactKeys.District, new SavedDistrict(offer.Revision, replaces, file.Text));
        writes.Unsaved.Put(FactKeys.Offers, _order.Save());
    }

    public void HearOffer(Message message, Moment now)
    {
        if (message.Payload.Length > Limits.RequestBytes || !setup.TakesPublishedFiles)
            return;
        DistrictOffer? offer = Payload.Json.Read<DistrictOffer>(message.Payload);
        download.Standing.Hear(offer);
        if (offer is null)
            return;

        bool isFetched = FetchIfWanted(offer, now);
        _heardWhileClockDoubted = isFetched || now.IsTrusted ? null : offer;
    }

    /// <summary>Catches up with what had to wait for a trusted clock.</summary>
    public void NoteTime(Moment now)
    {
        if (_order.DateLastTaken(now))
            writes.Unsaved.Put(FactKeys.Offers, _order.Save());
        if (!now.IsTrusted || _heardWhileClockDoubted is null)
            return;

        FetchIfWanted(_heardWhileClockDoubted, now);
        _heardWhileClockDoubted = null;
    }

    /// <summary>Takes up a fetched file, if it is the one on offer. One that will not do is not fetched again.</summary>
    public void HearFile(Message message, Moment now)
    {
        string text = TextDecoder.Decode(message.Payload);
        if (_awaited is { } offer && DistrictFile.HashOf(text) == offer.Hash)
        {
            _awaited = null;
            _offerRefusal = Attempt(() => TakeUpFetched(offer, text, message.Payload.Length, now));
            _refused = _offerRefusal is null ? null : offer;
        }

        if (_awaited is null)
            download.End();
        download.NoteFileHeard();
    }

    /// <summary>Takes the file on the disk as it has been read again. It comes into force unless a published one is.</summary>
    public void TakeOwnFile(DistrictFile file, Moment now)
    {
        _diskRefusal = Attempt(() => DistrictChoice.ThrowIfUnfit(file, setup));
        if (_diskRefusal is not null || file.Hash == OnDisk.Hash)
            return;

        OnDisk = file;
        if (!files.Standing.IsPublished)
            files.SetStanding(new DistrictChoice(file), FileSwitch.Reload, now);
    }

    public void Refuse(string cause)
    {
        logger.DistrictRefused(cause);
        _diskRefusal = cause;
    }

    /// <summary>
    /// Takes what a disk held that could not be read at the start, unless a later file has been taken up since.
    /// </summary>
    public void Recall(Records saved, Moment now)
    {
        SavedDistrict? stored = saved.Get(FactKeys.District);
        if (stored is null)
            return;

        _order = OfferOrder.Restore(saved, lastPublishAudited: null);
        DistrictChoice standing = files.Standing;
        bool isGivenUpAndRetaken = stored.Text is null && standing.Revision == stored.Revision;
        if (standing.IsPublished && (isGivenUpAndRetaken || _order.IsLater(standing.Revision, now)))
        {
            _order.NoteTaken(standing.Revision, now);
        }
        else
        {
            writes.Unsaved.Put(FactKeys.District, stored);
            var recalled = DistrictChoice.Between(stored, OnDisk, setup);
            if (recalled.Refusal is not null)
                Refuse(recalled.Refusal);
            files.SetStanding(recalled, FileSwitch.LateRead, now);
        }

        writes.Unsaved.Put(FactKeys.Offers, _order.Save());
        if (_awaited is not null && !Wants(_awaited, now))
            _awaited = null;
    }

    private bool IsGivenUp(DistrictOffer offer) =>
        !files.Standing.IsPublished && offer.Revision > 0 && offer.Revision == HighestRevision;

    private bool Wants(DistrictOffer offer, Moment now) =>
        offer != _refused && (_order.IsLater(offer.Revision, now) || IsGivenUp(offer));

    private bool FetchIfWanted(DistrictOffer offer, Moment now)
    {
        if (!Wants(offer, now))
            return false;

        if (FindAtHand(offer.Hash) is { } file)
        {
            TakeUp(offer, file, now);
            _awaited = null;
            download.End();
            return true;
        }

        _awaited = offer;
        download.Want(offer);
        return true;
    }

    /// <summary>Why the file was refused, if it was.</summary>
    private string? Attempt(Action change)
    {
        try
        {
            change();
            return null;
        }
        catch (InputException error)
        {
            logger.DistrictRefused(error.Message);
            return error.Message;
        }
    }

    private void TakeUpFetched(DistrictOffer offer, string text, int bytes, Moment now) =>
        TakeUp(offer, DistrictChoice.ParsePublished(text, bytes, setup), now);
}
